import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Database } from '@tearbar/database';
import {
  type DeliveryResult,
  WebhookClient,
  WebhookSettings,
  type WebhookRequest,
  type RetryDecision,
  decideRetry,
} from '@tearbar/webhooks';
import { Batcher, Wakeup, type Log, Outage } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';

/** Requests in flight to one webhook. A slow receiver fills its own places and no other's. */
const PLACES = 8;
const LOOK_AGAIN_MS = 1000;
/** Past the timeout of an attempt, after which its sender is taken to have died. */
const LEASE_MARGIN_MS = 10_000;
const ATTEMPTS_KEPT = 50;

const CLAIM = `
  WITH due AS MATERIALIZED (
    SELECT d.id, w.url,
      array_remove(ARRAY[w.secret, CASE WHEN w.previous_until > now() THEN w.previous_secret END], NULL) AS secrets
    FROM webhooks w, LATERAL (
      SELECT id FROM webhook_deliveries WHERE webhook_id = w.id AND due_at <= now() + interval '1 ms'
      ORDER BY due_at, id LIMIT ${PLACES} - coalesce(($1::jsonb ->> w.id::text)::int, 0)
      FOR UPDATE SKIP LOCKED) d
    WHERE w.enabled
  )
  UPDATE webhook_deliveries d SET due_at = now() + $2 * interval '1 ms'
  FROM due WHERE d.id = due.id
  RETURNING d.id, webhook_id, url, secrets, body, failures`;

const RECORD = `
  WITH result AS (
    SELECT * FROM jsonb_to_recordset($1) AS (
      id uuid, "webhookId" uuid, attempt jsonb, state text, "retryInMs" float8, gone boolean)
  ), disabled AS (
    UPDATE webhooks SET enabled = false WHERE id IN (SELECT "webhookId" FROM result WHERE gone)
  )
  UPDATE webhook_deliveries d SET
    state = r.state, failures = failures + (r.state <> 'delivered')::int,
    due_at = now() + r."retryInMs" * interval '1 ms',
    attempts = CASE WHEN jsonb_array_length(attempts) < ${ATTEMPTS_KEPT} THEN attempts ELSE attempts - 0 END || r.attempt
  FROM result r WHERE d.id = r.id`;

const RELEASE = `UPDATE webhook_deliveries SET due_at = now() WHERE id = $1 AND state = 'pending'`;

type Claimed = WebhookRequest & { webhookId: string; failures: number };
type Result = RetryDecision & { id: string; webhookId: string; attempt: DeliveryResult };

/** Sends the deliveries that are due. It holds no database connection while a receiver answers. */
@Injectable()
export class DeliveryWorker implements OnModuleInit, OnModuleDestroy {
  private readonly wakeup = new Wakeup();
  private readonly flying = new Map<Promise<void>, string>();
  private readonly results = new Batcher((results: Result[]) =>
    this.database.query(RECORD, JSON.stringify(results)),
  );
  private readonly webhookClient: WebhookClient;
  private readonly outage: Outage;
  private running?: Promise<void>;
  private stopping = false;

  constructor(
    private readonly database: Database,
    private readonly settings: WebhookSettings,
    @Inject(LOG) private readonly log: Log,
  ) {
    this.webhookClient = new WebhookClient(settings);
    this.outage = new Outage(log, 'Sending webhooks');
  }

  onModuleInit(): void {
    this.running = this.run();
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping = true;
    this.wake();
    await this.running;
    this.webhookClient.close();
    await Promise.all(this.flying.keys());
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
    const taken: Record<string, number> = {};
    for (const webhook of this.flying.values()) taken[webhook] = (taken[webhook] ?? 0) + 1;
    const leaseMs = this.settings.timeoutMs + LEASE_MARGIN_MS;
    for (const delivery of await this.database.query<Claimed>(CLAIM, taken, leaseMs)) {
      const flight = this.outage
        .attempt(() => this.send(delivery))
        .then(() => {
          this.flying.delete(flight);
          this.wake();
        });
      this.flying.set(flight, delivery.webhookId);
    }
  }

  private async send({ webhookId, failures, ...request }: Claimed): Promise<void> {
    const { id } = request;
    const attempt = await this.webhookClient.deliver(request);
    if (this.stopping && attempt.error) return void (await this.database.query(RELEASE, id));
    const decision = decideRetry(attempt, failures, this.settings.retriesMs);
    await this.results.add({ id, webhookId, attempt, ...decision });
    if (decision.state === 'failed')
      this.log.warn(
        { webhook: webhookId, delivery: id, status: attempt.status },
        'A delivery was given up.',
      );
  }
}
