import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import {
  AlertSettings,
  alertView,
  reviewAlerts,
  troubleOfFault,
  troubleOfLosses,
  troublesOfStore,
} from '@tearbar/alerts';
import { Bus } from '@tearbar/bus';
import { type Alert, Database, type Transaction } from '@tearbar/database';
import { type NewEvent, recordEvents } from '@tearbar/events';
import { forgetUsageOfRemovedPrinters } from '@tearbar/paper';
import { type Log, Outage, repeat, type Repeating } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { AlertRepository, forgetAlertsOfRemovedStores } from './alert.repository';
import { DeliveryWorker } from './delivery-worker';
import { NotificationService } from './notification.service';

const SECOND = 1000;
const HOUR = 3600 * SECOND;

/** Compares the fleet with its alerts every second, and tells the channels. One tracker at a time does. */
@Injectable()
export class AlertSweep implements OnModuleInit, OnModuleDestroy {
  private running: Repeating[] = [];

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly notifications: NotificationService,
    private readonly deliveries: DeliveryWorker,
    private readonly settings: AlertSettings,
    @Inject(LOG) private readonly log: Log,
  ) {}

  onModuleInit(): void {
    const outage = new Outage(this.log, 'Raising alerts');
    this.running = [
      repeat(SECOND, () => outage.attempt(() => this.sweep())),
      repeat(HOUR, () => outage.attempt(() => this.forgetRemoved())),
    ];
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.running.map((each) => each.stop()));
  }

  /** In two transactions, so that no fault in a channel can keep an alert from firing. */
  private async sweep(): Promise<void> {
    if (await this.inTurn((transaction, now) => this.review(transaction, now)))
      this.bus.publish('events');
    if (await this.inTurn((transaction, now) => this.notifications.queueDue(transaction, now)))
      this.deliveries.wake();
  }

  private inTurn(work: (transaction: Transaction, now: Date) => Promise<number>): Promise<number> {
    return this.database.transaction(async (transaction) => {
      const now = await new AlertRepository(transaction).takeTurn();
      return now ? work(transaction, now) : 0;
    });
  }

  /** Gives the number of events that it recorded. */
  private async review(transaction: Transaction, now: Date): Promise<number> {
    const alerts = new AlertRepository(transaction);
    const stores = await alerts.troubledStores(this.settings.stuckAfterMs);
    const troubles = [
      ...stores.flatMap((store) => troublesOfStore(store, now)),
      ...(await alerts.losses()).map(troubleOfLosses),
      ...(await alerts.takeFaults()).map(troubleOfFault),
    ];
    const unresolved = await alerts.unresolved();
    const changes = reviewAlerts(unresolved, troubles, now, this.settings);
    await alerts.save(changes.saved);
    await alerts.remove(changes.dropped);
    await recordEvents(transaction, changes.announced.map(eventOf));
    const awake = await alerts.endSnoozes(unresolved, now);
    const news = [...changes.announced, ...changes.worsened, ...awake];
    await this.notifications.record(transaction, news, now);
    return changes.announced.length;
  }

  private async forgetRemoved(): Promise<void> {
    await forgetAlertsOfRemovedStores(this.database);
    await forgetUsageOfRemovedPrinters(this.database);
  }
}

const eventOf = (alert: Alert): NewEvent => ({
  type: alert.resolvedAt ? 'alert.resolved' : 'alert.fired',
  store: alert.storeId,
  subject: alert.id,
  data: alertView(alert),
});
