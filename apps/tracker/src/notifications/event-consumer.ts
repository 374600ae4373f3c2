import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Database, type Transaction } from '@tearbar/database';
import { settleOrders } from '@tearbar/jobs';
import { Bus } from '@tearbar/bus';
import { EventLog, type LoggedEvent } from '@tearbar/events';
import { type Log, Outage, repeat, type Repeating } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { JobTelemetryService } from '../housekeeping/job-telemetry.service';
import { isCursorBehind, lockCursor, saveCursor } from './event-cursor.repository';
import { queueDeliveries } from './webhook-delivery.repository';
import { recordPaperUsage } from './paper-usage';
import { DeliveryWorker } from './delivery-worker';

/** It takes no hints, so that a thousand jobs cost it about as many queries as one. */
const EVERY_MS = 250;

/** Acts on each event exactly once: what follows from it is committed together with the cursor. */
@Injectable()
export class EventConsumer implements OnModuleInit, OnModuleDestroy {
  private readonly events: EventLog;
  private running?: Repeating;
  private stopping = false;

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly telemetry: JobTelemetryService,
    private readonly deliveries: DeliveryWorker,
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
    for (let more = await isCursorBehind(this.database); more && !this.stopping;) {
      const done = await this.database.transaction((transaction) => this.step(transaction));
      if (done.queued > 0) this.deliveries.wake();
      if (done.announced > 0) this.bus.publish('events');
      await this.telemetry.record(done.events);
      more = done.more;
    }
  }

  private async step(
    transaction: Transaction,
  ): Promise<{ queued: number; announced: number; events: LoggedEvent[]; more: boolean }> {
    const after = await lockCursor(transaction);
    const { events, next, more } = await this.events.read(after, transaction);
    const tickets = events.flatMap(({ event: { data } }) => (data.order && data.job) ?? []);
    // Commits by itself, and is harmless when repeated.
    const announced = tickets.length > 0 ? await settleOrders(this.database, tickets) : 0;
    const queued = await queueDeliveries(transaction, events);
    await recordPaperUsage(transaction, events);
    await saveCursor(transaction, next);
    return { queued, announced, events, more };
  }
}
