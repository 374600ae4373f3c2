import type { Losses, NamedFault, WatchedStore } from '@tearbar/alerts';
import type { Alert, Queryable, Transaction } from '@tearbar/database';

/** An app's refusals are trouble from this many on, each within an hour of the one before. */
const LEAST_REFUSALS = 3;

const TAKE_TURN = `SELECT pg_try_advisory_xact_lock(hashtext('tearbar alerts')) AS mine, now()`;

/**
 * Only the stores in which something is amiss. What was never enrolled, or has never polled, cannot
 * be missed. A store whose agents are gone is not offline while one of its printers polls.
 */
const TROUBLED_STORES = `
  WITH troubled AS (
    SELECT p.store_id, jsonb_agg(jsonb_build_object('id', p.id, 'name', p.name, 'state', p.state,
      'reasons', p.reasons || CASE WHEN p.paused THEN '{paused}'::text[] END,
      'stuck', p.stuck)) AS printers
    FROM (
      SELECT id, name, store_id, agent_id, state, reasons, paused, id IN (
        SELECT printer_id FROM jobs
        WHERE finished_at IS NULL AND due_at <= now() - $1 * interval '1 ms'
          AND origin -> 'notice' IS NULL
      ) AS stuck FROM printers OFFSET 0
    ) p
    WHERE p.stuck OR (p.state NOT IN ('idle', 'printing') OR p.reasons <> '{}')
      AND (p.agent_id IN (SELECT id FROM agents WHERE session IS NOT NULL)
        OR p.id IN (SELECT printer_id FROM pollers WHERE seen_at IS NOT NULL))
    GROUP BY p.store_id
  ), offline AS (
    SELECT store_id FROM agents WHERE session IS NOT NULL GROUP BY store_id HAVING NOT bool_or(online)
    EXCEPT
    SELECT store_id FROM printers WHERE agent_id IS NULL AND state <> 'offline'
  )
  SELECT s.id, s.name, s.timezone, s.hours, offline.store_id IS NOT NULL AS offline,
    coalesce(printers, '[]') AS printers
  FROM troubled FULL JOIN offline USING (store_id) JOIN stores s ON s.id = store_id`;

/** It reads only the index of lost jobs, however long the history is. */
const LOSSES = `
  SELECT l.*, s.name AS store_name, coalesce(p.name, l.printer_id) AS printer_name
  FROM (
    SELECT store_id, printer_id, max(finished_at) AS latest_loss_at,
      count(*) FILTER (WHERE state = 'expired') AS expired,
      count(*) FILTER (WHERE state = 'failed') AS failed,
      count(*) FILTER (WHERE state = 'unconfirmed') AS unconfirmed
    FROM jobs WHERE lost GROUP BY store_id, printer_id
  ) l
  JOIN stores s ON s.id = l.store_id
  LEFT JOIN printers p ON p.id = l.printer_id AND p.store_id = l.store_id`;

/**
 * Gives the faults as they were, and then ends those that have passed. So even a refusal that the
 * app's next order follows at once is seen one time.
 */
const TAKE_FAULTS = `
  WITH judged AS (
    SELECT type, store_id, subject,
      last_at < now() - CASE type WHEN 'template-fault' THEN interval '1 day' ELSE interval '1 hour' END AS stale,
      type = 'orders-refused' AND NOT mended AND EXISTS (
        SELECT FROM (
          SELECT key_id, created_at FROM jobs WHERE store_id = f.store_id ORDER BY id DESC LIMIT 100
        ) latest WHERE key_id::text = f.subject AND created_at > f.last_at) AS accepted_since
    FROM reported_faults f FOR UPDATE SKIP LOCKED
  ), forgotten AS (
    DELETE FROM reported_faults
    WHERE (type, store_id, subject) IN (SELECT type, store_id, subject FROM judged WHERE stale)
  ), mended AS (
    UPDATE reported_faults SET mended = true
    WHERE (type, store_id, subject) IN (
      SELECT type, store_id, subject FROM judged WHERE accepted_since AND NOT stale)
  )
  SELECT f.type, f.store_id, f.subject, f.message, f.count, s.name AS store_name, k.name AS key_name
  FROM (SELECT *, sum(count) OVER (PARTITION BY type, subject) AS total FROM reported_faults) f
  LEFT JOIN stores s ON s.id = f.store_id
  LEFT JOIN api_keys k ON f.type = 'orders-refused' AND k.id::text = f.subject
  WHERE NOT f.mended AND (f.type = 'template-fault' OR f.total >= ${LEAST_REFUSALS})
    AND (s.id IS NOT NULL OR f.store_id = '')`;

const IN_A_STORE = `(store_id = '' OR store_id IN (SELECT id FROM stores))`;
const UNRESOLVED = `SELECT * FROM alerts WHERE resolved_at IS NULL AND ${IN_A_STORE}`;
const FORGET_REMOVED = `DELETE FROM alerts WHERE NOT ${IN_A_STORE}`;

/** It leaves alone the columns that people change through the API. */
const SAVE = `
  INSERT INTO alerts (id, type, store_id, printer_id, subject, message, count, since,
    latest_loss_at, fired_at, cleared_at, resolved_at)
  SELECT * FROM jsonb_to_recordset($1) AS (
    id uuid, type text, "storeId" text, "printerId" text, subject text, message text, count int,
    since timestamptz, "latestLossAt" timestamptz, "firedAt" timestamptz, "clearedAt" timestamptz,
    "resolvedAt" timestamptz)
  ON CONFLICT (id) DO UPDATE SET
    message = excluded.message, count = excluded.count, latest_loss_at = excluded.latest_loss_at,
    fired_at = excluded.fired_at, cleared_at = excluded.cleared_at, resolved_at = excluded.resolved_at`;

/** What one sweep reads and writes, within its transaction. */
export class AlertRepository {
  constructor(private readonly transaction: Transaction) {}

  /** The database's time, or nothing if another tracker is sweeping. */
  async takeTurn(): Promise<Date | undefined> {
    const [turn] = await this.transaction.query<{ mine: boolean; now: Date }>(TAKE_TURN);
    return turn?.mine ? turn.now : undefined;
  }

  troubledStores(stuckAfterMs: number): Promise<WatchedStore[]> {
    return this.transaction.query<WatchedStore>(TROUBLED_STORES, stuckAfterMs);
  }

  losses(): Promise<Losses[]> {
    return this.transaction.query<Losses>(LOSSES);
  }

  takeFaults(): Promise<NamedFault[]> {
    return this.transaction.query<NamedFault>(TAKE_FAULTS);
  }

  unresolved(): Promise<Alert[]> {
    return this.transaction.query<Alert>(UNRESOLVED);
  }

  async save(alerts: Alert[]): Promise<void> {
    if (alerts.length > 0) await this.transaction.query(SAVE, JSON.stringify(alerts));
  }

  async remove(alerts: Alert[]): Promise<void> {
    if (alerts.length > 0) await this.transaction.prisma.alert.deleteMany({ where: among(alerts) });
  }

  /** Gives the alerts whose snooze was over. */
  async endSnoozes(alerts: Alert[], now: Date): Promise<Alert[]> {
    const over = alerts.filter(({ snoozedUntil }) => snoozedUntil && snoozedUntil <= now);
    if (over.length === 0) return [];
    return this.transaction.prisma.alert.updateManyAndReturn({
      where: { ...among(over), snoozedUntil: { lte: now }, resolvedAt: null },
      data: { snoozedUntil: null, snoozedBy: null },
    });
  }
}

export async function forgetAlertsOfRemovedStores(database: Queryable): Promise<void> {
  await database.query(FORGET_REMOVED);
}

const among = (alerts: Alert[]): { id: { in: string[] } } => ({
  id: { in: alerts.map(({ id }) => id) },
});
