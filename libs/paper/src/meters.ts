import type { Queryable } from '@tearbar/database';
import { type Meter, newMeter } from './meter';

export interface MeterChange {
  printer: string;
  store: string;
  change(meter: Meter): Meter;
}

/** A meter that is older than its printer belongs to an earlier printer of that id. */
const LOCK = `
  INSERT INTO paper_meters AS m (printer_id, store_id, since, meter)
  SELECT id, store_id, created_at, $2 FROM printers WHERE id = ANY($1) ORDER BY id
  ON CONFLICT (printer_id) DO UPDATE SET store_id = excluded.store_id, since = excluded.since,
    meter = CASE WHEN m.since = excluded.since THEN m.meter ELSE excluded.meter END
  RETURNING printer_id, store_id, meter`;

const SAVE = `
  UPDATE paper_meters m SET meter = next.meter
  FROM jsonb_to_recordset($1) AS next ("printerId" text, meter jsonb)
  WHERE m.printer_id = next."printerId"`;

/** Applies the changes in their order. Those of printers that are gone are passed over. */
export async function changeMeters(transaction: Queryable, changes: MeterChange[]): Promise<void> {
  if (changes.length === 0) return;
  const rows = await transaction.query<{ printerId: string; storeId: string; meter: Meter }>(
    LOCK,
    changes.map(({ printer }) => printer),
    newMeter,
  );
  const byPrinter = new Map(rows.map((row) => [row.printerId, row]));
  for (const { printer, store, change } of changes) {
    const row = byPrinter.get(printer);
    if (row?.storeId === store) row.meter = change(row.meter);
  }
  await transaction.query(SAVE, JSON.stringify(rows));
}
