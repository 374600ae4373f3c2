import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { type Log, Outage, Wakeup } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { decideRetry, WebhookSettings } from '@tearbar/webhooks';
import { DeliverySender } from './delivery-sender';
import { type ClaimedDelivery, DeliveryRepository } from './delivery.repository';

const LOOK_AGAIN_MS = 1000;
/** Past the timeout of an attempt, after which its sender is taken to have died. */
const LEASE_MARGIN_MS = 10_000;

/** Sends the deliveries that are due. It holds no database connection while a receiver answers. */
@Injectable()
export class DeliveryWorker implements OnModuleInit, OnModuleDestroy {
  private readonly wakeup = new Wakeup();
  /** Each attempt under way, with its webhook or channel. */
  private readonly inFlight = new Map<Promise<void>, string>();
  private readonly outage: Outage;
  private running?: Promise<void>;
  private stopping = false;

  constructor(
    private readonly deliveries: DeliveryRepository,
    private readonly sender: DeliverySender,
    private readonly settings: WebhookSettings,
    @Inject(LOG) private readonly log: Log,
  ) {
    this.outage = new Outage(log, 'Sending webhooks and alerts');
  }

  onModuleInit(): void {
    this.running = this.run();
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping = true;
    this.wake();
    await this.running;
    this.sender.close();
    await Promise.all(this.inFlight.keys());
  }

  wake(): void {
    this.wakeup.wake();
  }

  private async run(): Promise<void> {
    while (!this.stopping) {
      await this.outage.attempt(() => this.sendDue());
      await this.wakeup.sleep(LOOK_AGAIN_MS);
    }
  }

  private async sendDue(): Promise<void> {
    const counts: Record<string, number> = {};
    for (const receiver of this.inFlight.values()) counts[receiver] = (counts[receiver] ?? 0) + 1;
    const leaseMs = this.settings.timeoutMs + LEASE_MARGIN_MS;
    for (const delivery of await this.deliveries.claim(counts, leaseMs)) {
      const sending = this.outage
        .attempt(() => this.send(delivery))
        .then(() => {
          this.inFlight.delete(sending);
          this.wake();
        });
      this.inFlight.set(sending, delivery.receiverId);
    }
  }

  private async send(delivery: ClaimedDelivery): Promise<void> {
    const { id, kind, receiverId, failures } = delivery;
    const attempt = await this.sender.send(delivery);
    if (this.stopping && attempt.error) return this.deliveries.release(id);
    const decision = decideRetry(attempt, failures, this.settings.retriesMs);
    await this.deliveries.record({ id, receiverId, attempt, ...decision });
    if (decision.state !== 'failed') return;
    const receiver = {
      [['webhook', 'printnode'].includes(kind) ? 'webhook' : 'channel']: receiverId,
    };
    this.log.warn(
      { ...receiver, delivery: id, status: attempt.status },
      'A delivery was given up.',
    );
  }
}
