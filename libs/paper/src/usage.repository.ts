import type { PaperMeter, Queryable } from '@tearbar/database';
import { noUsage, type PaperUsage } from './usage';

export interface PaperUsageChange {
  printer: string;
  store: string;
  change(usage: PaperUsage): PaperUsage;
}

type Row = Pick<PaperMeter, 'printerId' | 'storeId'> & { usage: PaperUsage };

/** A row that is older than its printer belongs to an earlier printer of that id. */
const LOCK = `
  INSERT INTO paper_meters AS m (printer_id, store_id, since, meter)
  SELECT id, store_id, created_at, $2 FROM printers WHERE id = ANY($1) ORDER BY id
  ON CONFLICT (printer_id) DO UPDATE SET store_id = excluded.store_id, since = excluded.since,
    meter = CASE WHEN m.since = excluded.since THEN m.meter ELSE excluded.meter END
  RETURNING printer_id, store_id, meter AS usage`;

const SAVE = `
  UPDATE paper_meters m SET meter = next.usage
  FROM jsonb_to_recordset($1) AS next ("printerId" text, usage jsonb)
  WHERE m.printer_id = next."printerId"`;

const FORGET_REMOVED = `DELETE FROM paper_meters WHERE printer_id NOT IN (SELECT id FROM printers)`;

/** Applies the changes in their order. Those of printers that are gone are passed over. */
export async function updatePaperUsage(
  transaction: Queryable,
  changes: PaperUsageChange[],
): Promise<void> {
  if (changes.length === 0) return;
  const printers = changes.map(({ printer }) => printer);
  const rows = await transaction.query<Row>(LOCK, printers, noUsage);
  const byPrinter = new Map(rows.map((row) => [row.printerId, row]));
  for (const { printer, store, change } of changes) {
    const row = byPrinter.get(printer);
    if (row?.storeId === store) row.usage = change(row.usage);
  }
  await transaction.query(SAVE, JSON.stringify(rows));
}

export async function forgetUsageOfRemovedPrinters(database: Queryable): Promise<void> {
  await database.query(FORGET_REMOVED);
}
