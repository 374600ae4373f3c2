import type { Queryable } from '@tearbar/database';
import { Cursor } from './cursor';
import type { LoggedEvent, NewEvent } from './event';

const PAGE = 500;
/** A new reader looks back this many events for those that are still being written. */
const LOOK_BACK = 5000;

const READ = `
  SELECT e.*, coalesce(j.key_id, o.key_id) AS key_id, j.group_id, j.role, j.metadata, j.paper_length
  FROM (
    (SELECT * FROM events WHERE id > $1 ORDER BY id LIMIT ${PAGE})
    UNION ALL
    SELECT late.* FROM unnest($2::bigint[], $3::bigint[]) AS gap (low, high),
      LATERAL (SELECT * FROM events WHERE id BETWEEN low AND high ORDER BY id LIMIT ${PAGE}) late
    ORDER BY id LIMIT ${PAGE}
  ) e
  LEFT JOIN LATERAL (
    SELECT key_id, group_id, origin ->> 'role' AS role, metadata, paper_length FROM jobs
    WHERE id = CASE WHEN e.type LIKE 'job.%' THEN e.subject::uuid END LIMIT 1) j ON true
  LEFT JOIN LATERAL (
    SELECT key_id FROM orders
    WHERE id = CASE WHEN e.type LIKE 'order.%' THEN e.subject::uuid END LIMIT 1) o ON true
  ORDER BY e.id`;

/** A transaction locks the sequence before it draws an id, and holds that lock until it has ended. */
const OPEN_TRANSACTIONS = `
  SELECT coalesce((SELECT max(id) FROM events), 0) AS last, ARRAY(
    SELECT virtualtransaction FROM pg_locks
    WHERE relation = 'events_id_seq'::regclass AND mode = 'RowExclusiveLock'
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
  ) AS writers`;

const NEWEST = `SELECT id FROM events ORDER BY id DESC LIMIT ${LOOK_BACK}`;

const KEPT = `
  SELECT coalesce((SELECT min(id) FROM events), last_value + is_called::int) AS oldest,
    last_value AS newest
  FROM events_id_seq`;

interface Row {
  id: number;
  type: LoggedEvent['event']['type'];
  storeId: string;
  subject: string;
  data: object;
  at: Date;
  keyId: string | null;
  groupId: string | null;
  role: string | null;
  metadata: string | null;
  paperLength: number | null;
}

interface OpenTransactions {
  last: number;
  writers: string[];
}

const RECORD = `
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT type, store, subject, data, now()
  FROM jsonb_to_recordset($1) AS (type text, store text, subject text, data jsonb)`;

/** Publish `events` on the bus once the transaction has committed. */
export async function recordEvents(transaction: Queryable, events: NewEvent[]): Promise<void> {
  if (events.length > 0) await transaction.query(RECORD, JSON.stringify(events));
}

export interface EventPage {
  events: LoggedEvent[];
  /** No event up to this id will follow. */
  settled: number;
  next: Cursor;
  more: boolean;
}

/**
 * Reads the `events` table so that no event is skipped, and none waits for a slower transaction:
 * a missing id stays in the cursor until everyone who could have drawn it has finished.
 */
export class EventLog {
  private settled = 0;
  /** Ids up to its `last` are settled once its writers are gone. */
  private awaited?: OpenTransactions;

  constructor(private readonly database: Queryable) {}

  async read(after: Cursor, on = this.database): Promise<EventPage> {
    if (after.gaps.length > 0) await this.checkOpenTransactions(on);
    // Taken before the query, which then sees all that was ever written up to there.
    const known = this.settled;
    const [lows, highs] = [after.gaps.map(([low]) => low), after.gaps.map(([, high]) => high)];
    const events = (await on.query<Row>(READ, after.last, lows, highs)).map(toLoggedEvent);
    const more = events.length === PAGE;
    const settled = more ? Math.min(known, events.at(-1)?.id ?? 0) : known;
    const next = events.reduce((cursor, { id }) => cursor.with(id), after).settled(settled);
    return { events, settled, next, more };
  }

  /** The cursor of someone who wants only what is committed from now on. */
  async head(): Promise<Cursor> {
    await this.checkOpenTransactions(this.database);
    const { settled } = this;
    const ids = (await this.database.query<{ id: number }>(NEWEST)).map(({ id }) => id);
    const start = Math.max(settled, ids[LOOK_BACK - 1] ?? 0);
    return ids.reduceRight((cursor, id) => cursor.with(id), new Cursor(start));
  }

  /** Where a reader that comes back goes on, and whether events after its cursor are gone. */
  async resume(cursor: Cursor): Promise<{ from: Cursor; missed: boolean }> {
    await this.checkOpenTransactions(this.database);
    const [kept] = await this.database.query<{ oldest: number; newest: number }>(KEPT);
    // It has seen more than there is: an older backup was restored.
    if (!kept || cursor.last > kept.newest) return { from: await this.head(), missed: true };
    return { from: cursor, missed: cursor.last + 1 < kept.oldest };
  }

  private async checkOpenTransactions(on: Queryable): Promise<void> {
    const { awaited } = this;
    const [now] = await on.query<OpenTransactions>(OPEN_TRANSACTIONS);
    if (!now) return;
    const over = awaited && !awaited.writers.some((writer) => now.writers.includes(writer));
    const reached = now.writers.length === 0 ? now.last : over ? awaited.last : 0;
    this.settled = Math.max(this.settled, reached);
    if (over || !awaited) this.awaited = now;
  }
}

function toLoggedEvent({ id, type, storeId, subject, at, paperLength, ...row }: Row): LoggedEvent {
  const family = type.slice(0, type.indexOf('.'));
  const data = {
    ...(family !== 'alert' && { [family]: subject }),
    ...row.data,
    ...(row.groupId !== null &&
      row.role !== 'bulk' && {
        [row.role === 'broadcast' ? 'broadcast' : 'order']: row.groupId,
      }),
    ...(row.metadata !== null && { metadata: JSON.parse(row.metadata) as Record<string, unknown> }),
  };
  return {
    id,
    // An alert may belong to no store.
    event: { id: String(id), type, at: at.toISOString(), store: storeId || null, subject, data },
    keyId: family === 'job' || family === 'order' ? row.keyId : undefined,
    paperLength,
  };
}
