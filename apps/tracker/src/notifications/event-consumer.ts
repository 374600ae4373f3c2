import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Database, type Queryable } from '@tearbar/database';
import { settleOrders } from '@tearbar/jobs';
import { Bus } from '@tearbar/bus';
import { Cursor, EventLog, type LoggedEvent } from '@tearbar/events';
import { type Log, Outage, repeat, type Repeating } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { JobTelemetryService } from '../housekeeping/job-telemetry.service';
import { queueDeliveries } from './webhook-deliveries';
import { recordPaperUsage } from './paper-usage';
import { DeliveryWorker } from './delivery-worker';

/** It takes no hints, so that a thousand jobs cost it about as many queries as one. */
const EVERY_MS = 250;

const BEHIND = `
  SELECT NOT EXISTS (
    SELECT FROM event_cursors WHERE name = 'tracker' AND gaps = '[]'
      AND last >= coalesce((SELECT max(id) FROM events), 0)) AS behind`;

/** The row lock lets one tracker at a time follow. */
const LOCK = `
  INSERT INTO event_cursors (name, last) VALUES ('tracker', 0)
  ON CONFLICT (name) DO UPDATE SET name = excluded.name
  RETURNING last, gaps`;

const SAVE = `UPDATE event_cursors SET last = $1, gaps = $2 WHERE name = 'tracker'`;

/** Acts on each event exactly once: what follows from it is committed together with the cursor. */
@Injectable()
export class EventConsumer implements OnModuleInit, OnModuleDestroy {
  private readonly events: EventLog;
  private running?: Repeating;
  private stopping = false;

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly sender: DeliveryWorker,
    private readonly telemetry: JobTelemetryService,
    @Inject(LOG) private readonly log: Log,
  ) {
    this.events = new EventLog(database);
  }

  onModuleInit(): void {
    const outage = new Outage(this.log, 'Following events');
    this.running = repeat(EVERY_MS, () => outage.attempt(() => this.catchUp()));
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping = true;
    await this.running?.stop();
  }

  private async catchUp(): Promise<void> {
    const [row] = await this.database.query<{ behind: boolean }>(BEHIND);
    for (let more = row?.behind; more && !this.stopping;) {
      const done = await this.database.transaction((transaction) => this.step(transaction));
      if (done.queued > 0) this.sender.wake();
      if (done.announced > 0) this.bus.publish('events');
      await this.telemetry.record(done.events);
      more = done.more;
    }
  }

  private async step(
    transaction: Queryable,
  ): Promise<{ queued: number; announced: number; events: LoggedEvent[]; more: boolean }> {
    const [saved] = await transaction.query<Pick<Cursor, 'last' | 'gaps'>>(LOCK);
    const after = new Cursor(saved?.last ?? 0, saved?.gaps);
    const { events, next, more } = await this.events.read(after, transaction);
    const tickets = events.flatMap(({ event: { data } }) => (data.order && data.job) ?? []);
    // Commits by itself, and is harmless when repeated.
    const announced = tickets.length > 0 ? await settleOrders(this.database, tickets) : 0;
    const queued = await queueDeliveries(transaction, events);
    await recordPaperUsage(transaction, events);
    await transaction.query(SAVE, next.last, JSON.stringify(next.gaps));
    return { queued, announced, events, more };
  }
}
