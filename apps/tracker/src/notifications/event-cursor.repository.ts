import type { Queryable } from '@tearbar/database';
import { Cursor } from '@tearbar/events';

const BEHIND = `
  SELECT NOT EXISTS (
    SELECT FROM event_cursors WHERE name = 'tracker' AND gaps = '[]'
      AND last >= coalesce((SELECT max(id) FROM events), 0)) AS behind`;

const LOCK = `
  INSERT INTO event_cursors (name, last) VALUES ('tracker', 0)
  ON CONFLICT (name) DO UPDATE SET name = excluded.name
  RETURNING last, gaps`;

const SAVE = `UPDATE event_cursors SET last = $1, gaps = $2 WHERE name = 'tracker'`;

/** Whether there may be events that no tracker has acted on. */
export async function isCursorBehind(database: Queryable): Promise<boolean> {
  const [row] = await database.query<{ behind: boolean }>(BEHIND);
  return row?.behind ?? false;
}

/** Other trackers wait for it until the transaction ends. */
export async function lockCursor(transaction: Queryable): Promise<Cursor> {
  const [saved] = await transaction.query<Pick<Cursor, 'last' | 'gaps'>>(LOCK);
  return new Cursor(saved?.last ?? 0, saved?.gaps);
}

export async function saveCursor(transaction: Queryable, { last, gaps }: Cursor): Promise<void> {
  await transaction.query(SAVE, last, JSON.stringify(gaps));
}
