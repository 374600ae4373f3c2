import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Database, type Queryable } from '@tearbar/database';
import { Bus } from '@tearbar/bus';
import {
  type AlertRecord,
  alertView,
  AlertSettings,
  observe,
  reviewAlerts,
  type WatchedStore,
} from '@tearbar/alerts';
import { type NewEvent, recordEvents } from '@tearbar/events';
import { type Log, Outage, repeat, type Repeating } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';

const SECOND = 1000;
const HOUR = 3600 * SECOND;

const TURN = `SELECT pg_try_advisory_xact_lock(hashtext('tearbar alerts')) AS mine, now()`;

/** Only the stores in which something is amiss. What was never enrolled cannot be missed. */
const WATCHED = `
  WITH troubled AS (
    SELECT p.store_id, jsonb_agg(jsonb_build_object('id', p.id, 'name', p.name, 'state', p.state,
      'reasons', p.reasons || CASE WHEN p.paused THEN '{paused}'::text[] END,
      'stuck', p.stuck)) AS printers
    FROM (
      SELECT id, name, store_id, agent_id, state, reasons, paused, id IN (
        SELECT printer_id FROM jobs WHERE finished_at IS NULL AND due_at <= now() - $1 * interval '1 ms'
      ) AS stuck FROM printers OFFSET 0
    ) p
    WHERE p.stuck OR (p.state NOT IN ('idle', 'printing') OR p.reasons <> '{}')
      AND p.agent_id IN (SELECT id FROM agents WHERE session IS NOT NULL)
    GROUP BY p.store_id
  ), dark AS (
    SELECT store_id FROM agents WHERE session IS NOT NULL GROUP BY store_id HAVING NOT bool_or(online)
  )
  SELECT s.id, s.name, s.timezone, s.hours, dark.store_id IS NOT NULL AS offline,
    coalesce(printers, '[]') AS printers
  FROM troubled FULL JOIN dark USING (store_id) JOIN stores s ON s.id = store_id`;

const UNRESOLVED = `SELECT * FROM alerts WHERE resolved_at IS NULL AND store_id IN (SELECT id FROM stores)`;

const SAVE = `
  WITH dropped AS (DELETE FROM alerts WHERE id = ANY($2))
  INSERT INTO alerts (id, type, store_id, printer_id, message, since, fired_at, cleared_at, resolved_at)
  SELECT * FROM jsonb_to_recordset($1) AS (
    id uuid, type text, "storeId" text, "printerId" text, message text, since timestamptz,
    "firedAt" timestamptz, "clearedAt" timestamptz, "resolvedAt" timestamptz)
  ON CONFLICT (id) DO UPDATE SET
    fired_at = excluded.fired_at, cleared_at = excluded.cleared_at, resolved_at = excluded.resolved_at`;

const FORGET_REMOVED = `
  WITH meters AS (DELETE FROM paper_meters WHERE printer_id NOT IN (SELECT id FROM printers))
  DELETE FROM alerts WHERE store_id NOT IN (SELECT id FROM stores)`;

/** Compares the fleet with its alerts every second. Any tracker may take the turn. */
@Injectable()
export class AlertSweep implements OnModuleInit, OnModuleDestroy {
  private running: Repeating[] = [];

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly settings: AlertSettings,
    @Inject(LOG) private readonly log: Log,
  ) {}

  onModuleInit(): void {
    const outage = new Outage(this.log, 'Raising alerts');
    this.running = [
      repeat(SECOND, () => outage.attempt(() => this.sweep())),
      repeat(HOUR, () => outage.attempt(() => this.database.query(FORGET_REMOVED))),
    ];
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.running.map((each) => each.stop()));
  }

  private async sweep(): Promise<void> {
    const announced = await this.database.transaction((transaction) => this.review(transaction));
    if (announced.length > 0) this.bus.publish('events');
  }

  private async review(transaction: Queryable): Promise<AlertRecord[]> {
    const [turn] = await transaction.query<{ mine: boolean; now: Date }>(TURN);
    if (!turn?.mine) return [];
    const stores = await transaction.query<WatchedStore>(WATCHED, this.settings.stuckAfterMs);
    const { saved, dropped, announced } = reviewAlerts(
      await transaction.query<AlertRecord>(UNRESOLVED),
      stores.flatMap((store) => observe(store, turn.now)),
      turn.now,
      this.settings,
    );
    if (saved.length + dropped.length > 0)
      await transaction.query(
        SAVE,
        JSON.stringify(saved),
        dropped.map(({ id }) => id),
      );
    await recordEvents(transaction, announced.map(eventOf));
    return announced;
  }
}

const eventOf = (alert: AlertRecord): NewEvent => ({
  type: alert.resolvedAt ? 'alert.resolved' : 'alert.fired',
  store: alert.storeId,
  subject: alert.id,
  data: alertView(alert),
});
