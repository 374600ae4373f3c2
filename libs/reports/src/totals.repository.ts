/**
 * A trigger notes each ticket's ending in the statement that ends its job, and the tracker moves
 * those notes into totals. A report reads both in one snapshot, so it never lags or counts twice.
 */
import type { Database, Queryable } from '@tearbar/database';
import { finalStates } from '@tearbar/jobs';
import type { Totals } from './figures';
import { type Period, termsOf, TOTAL_HOURS } from './period';
import { TIME_BOUNDS } from './time-to-print';

const BATCH = 10_000;

const AMOUNTS = [...finalStates, 'paper_used', 'print_ms'];
const COLUMNS = [...AMOUNTS, 'times'].join();

const each = (part: (amount: string) => string): string => AMOUNTS.map(part).join();
/** SQL's arrays count from 1. */
const histogram = (part: (bin: number) => string): string =>
  `ARRAY[${[0, ...TIME_BOUNDS].map((_, index) => part(index + 1)).join()}]::int[]`;

/** Jobs or their endings, each as a total of one ticket. */
const asTotals = (tickets: string): string => `
  SELECT store_id, printer_id, finished_at, sign,
    ${finalStates.map((state) => `(state = '${state}')::int AS ${state}`).join()},
    (on_paper * coalesce(paper_length, 0))::float8 AS paper_used, on_paper * ms AS print_ms,
    array_fill(0, ARRAY[bin]) || on_paper || array_fill(0, ARRAY[${TIME_BOUNDS.length} - bin]) AS times
  FROM (${tickets}) ticket,
    LATERAL (SELECT (state IN ('printed', 'sent'))::int AS on_paper,
      greatest(round(date_part('epoch', finished_at - due_at) * 1000), 0) AS ms) timed,
    width_bucket(ms, '{${TIME_BOUNDS.join()}}'::float8[]) bin
  OFFSET 0`;

const SUMS = `${each((amount) => `sum(sign * ${amount}) AS ${amount}`)},
  ${histogram((bin) => `sum(sign * times[${bin}])`)} AS times`;

/** Rows are locked in the order of their keys, so that no two trackers can deadlock. */
const ADD = `
  WITH taken AS (
    DELETE FROM ticket_endings WHERE id = ANY(ARRAY(
      SELECT id FROM ticket_endings ORDER BY id LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))
    RETURNING *
  ), added AS (
    INSERT INTO ticket_totals AS t (store_id, printer_id, hours, start_at, ${COLUMNS})
    SELECT store_id, counted_for, hours,
      to_timestamp(floor(date_part('epoch', finished_at) / 3600 / hours) * 3600 * hours), ${SUMS}
    FROM (${asTotals('SELECT * FROM taken WHERE store_id IN (SELECT id FROM stores)')}) ticket,
      unnest(ARRAY[printer_id, '']) counted_for, unnest(ARRAY[${TOTAL_HOURS.join()}]) hours
    GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4
    ON CONFLICT (store_id, printer_id, hours, start_at) DO UPDATE SET
      ${each((amount) => `${amount} = t.${amount} + excluded.${amount}`)},
      times = ${histogram((bin) => `t.times[${bin}] + excluded.times[${bin}]`)}
  )
  SELECT count(*) FROM taken`;

const TICKET = 'store_id, printer_id, state, due_at, finished_at, paper_length';
const IN_TERM = 'finished_at >= term.since AND finished_at < term.until';

const READ = `
  WITH subjects AS (
    SELECT * FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS subject (store, printer, number)
  ), terms AS (
    SELECT period, hours, sign, to_timestamp(since / 1000) AS since, to_timestamp(until / 1000) AS until
    FROM json_to_recordset($3) AS (period int, hours int, sign int, since float8, until float8)
  ), parts AS (
    SELECT number, period, sign, ${COLUMNS} FROM subjects, terms term, LATERAL (
      SELECT ${COLUMNS} FROM ticket_totals WHERE store_id = store AND printer_id = printer
        AND hours = term.hours AND start_at >= term.since AND start_at < term.until OFFSET 0) total
    WHERE term.hours > 0
    UNION ALL
    SELECT number, period, term.sign * ticket.sign, ${COLUMNS} FROM terms term, LATERAL (${asTotals(`
      SELECT ${TICKET}, sign FROM ticket_endings
      WHERE term.hours > 0 AND ${IN_TERM} AND store_id = ANY($1)
      UNION ALL
      SELECT ${TICKET}, 1 FROM (
        SELECT ${TICKET} FROM jobs
        WHERE term.hours = 0 AND ${IN_TERM} AND kind <> 'action' AND origin -> 'notice' IS NULL OFFSET 0
      ) ended WHERE store_id = ANY($1)`)}) ticket, subjects
    WHERE store = store_id AND printer IN (printer_id, '')
  )
  SELECT number, period, ${SUMS} FROM parts GROUP BY number, period`;

/** No one plan suits both one store and a thousand, and compiling the sums takes longer than adding. */
const PLAN_AFRESH = `
  SELECT set_config('plan_cache_mode', 'force_custom_plan', true), set_config('jit', 'off', true)`;

/** A store, if `printer` is empty, or one of its printers. */
export interface SubjectKey {
  store: string;
  printer: string;
}

export const keyColumns = (subjects: SubjectKey[]): string[][] => [
  subjects.map(({ store }) => store),
  subjects.map(({ printer }) => printer),
];

/** Moves one batch, and says whether there may be more. Any number of trackers can do so at once. */
export async function addEndingsToTotals(database: Queryable): Promise<boolean> {
  const [taken] = await database.query<{ count: number }>(ADD);
  return taken?.count === BATCH;
}

/** For each period, the totals of each subject that had any tickets. */
export async function readTotals(
  database: Database,
  subjects: SubjectKey[],
  periods: Period[],
): Promise<(Totals | undefined)[][]> {
  const terms = periods.flatMap((whole, period) =>
    termsOf(whole).map((term) => ({ ...term, period })),
  );
  type Row = Totals & { number: number; period: number };
  const rows = await database.transaction(async ({ query }) => {
    await query(PLAN_AFRESH);
    return query<Row>(READ, ...keyColumns(subjects), JSON.stringify(terms));
  });
  return periods.map((_, index) => {
    const totals = new Array<Totals | undefined>(subjects.length);
    for (const row of rows) if (row.period === index) totals[row.number - 1] = row;
    return totals;
  });
}
