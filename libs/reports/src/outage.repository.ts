import type { Queryable } from '@tearbar/database';
import type { Outage } from './downtime';
import type { Period } from './period';
import { keyColumns, type SubjectKey } from './totals.repository';

const outagesThat = (condition: string): string => `
  SELECT cause, started_at, ended_at FROM printer_outages
  WHERE store_id = store AND printer IN (printer_id, '') AND ${condition} AND started_at < $4`;

/** As text, which is parsed only when its turn comes. */
const READ = `
  SELECT (
    SELECT json_agg(json_build_object('cause', cause, 'since', date_part('epoch', started_at) * 1000,
      'until', date_part('epoch', ended_at) * 1000) ORDER BY started_at)::text
    FROM (${outagesThat('ended_at > $3')} UNION ALL ${outagesThat('ended_at IS NULL')}) outage
  ) AS outages
  FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS subject (store, printer, number)
  ORDER BY number`;

/** Gives the outages in the period of the subject at an index, in the order of their starts. */
export async function readOutages(
  database: Queryable,
  subjects: SubjectKey[],
  { since, until }: Period,
): Promise<(index: number) => Outage[]> {
  const values = [...keyColumns(subjects), new Date(since), new Date(until)];
  const rows = await database.query<{ outages: string | null }>(READ, ...values);
  return (index) => JSON.parse(rows[index]?.outages ?? '[]') as Outage[];
}
