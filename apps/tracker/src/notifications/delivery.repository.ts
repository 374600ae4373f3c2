import { Injectable } from '@nestjs/common';
import { type Channel, Database, type Webhook, type Delivery } from '@tearbar/database';
import { Batcher } from '@tearbar/runtime';
import type { DeliveryResult, RetryDecision } from '@tearbar/webhooks';

const ATTEMPTS_KEPT = 50;

/** Attempts in flight to one receiver, so that a slow one delays no other. Chat and PrintNode's are sent in order. */
const dueFor = (column: string, most: string): string => `
  SELECT id FROM webhook_deliveries WHERE ${column} = t.id AND due_at <= now() + interval '1 ms'
  ORDER BY due_at, id LIMIT ${most} - coalesce(($1::jsonb ->> t.id::text)::int, 0)
  FOR UPDATE SKIP LOCKED`;

const CLAIM = `
  WITH to_webhooks AS MATERIALIZED (
    SELECT d.id, t.id AS receiver_id, t.url AS "to",
      CASE WHEN t.print_node_id IS NULL THEN 'webhook' ELSE 'printnode' END AS kind,
      array_remove(ARRAY[t.secret, CASE WHEN t.previous_until > now() THEN t.previous_secret END], NULL) AS secrets
    FROM webhooks t,
      LATERAL (${dueFor('webhook_id', 'CASE WHEN t.print_node_id IS NULL THEN 8 ELSE 1 END')}) d
    WHERE t.enabled
  ), to_channels AS MATERIALIZED (
    SELECT d.id, t.id, t.recipient, t.type, '{}'::text[]
    FROM channels t,
      LATERAL (${dueFor('channel_id', `CASE WHEN t.type IN ('slack', 'teams') THEN 1 ELSE 4 END`)}) d
    WHERE t.enabled
  )
  UPDATE webhook_deliveries d SET due_at = now() + $2 * interval '1 ms'
  FROM (TABLE to_webhooks UNION ALL TABLE to_channels) due WHERE d.id = due.id
  RETURNING due.*, body, failures`;

const RECORD = `
  WITH result AS (
    SELECT * FROM jsonb_to_recordset($1) AS (
      id uuid, "receiverId" uuid, attempt jsonb, state text, "retryInMs" float8, gone boolean)
  ), webhooks_gone AS (
    UPDATE webhooks SET enabled = false WHERE id IN (SELECT "receiverId" FROM result WHERE gone)
  ), channels_gone AS (
    UPDATE channels SET enabled = false WHERE id IN (SELECT "receiverId" FROM result WHERE gone)
  )
  UPDATE webhook_deliveries d SET
    state = r.state, failures = failures + (r.state <> 'delivered')::int,
    due_at = now() + r."retryInMs" * interval '1 ms',
    attempts = CASE WHEN jsonb_array_length(attempts) < ${ATTEMPTS_KEPT} THEN attempts ELSE attempts - 0 END || r.attempt
  FROM result r WHERE d.id = r.id`;

export interface ClaimedDelivery extends Pick<Delivery, 'id' | 'body' | 'failures'> {
  /** Of the webhook or the channel. */
  receiverId: string;
  /** `webhook`, `printnode`, or the channel's type. */
  kind: Channel['type'];
  to: Channel['to'];
  secrets: Webhook['secret'][];
}

type Result = RetryDecision &
  Pick<ClaimedDelivery, 'id' | 'receiverId'> & { attempt: DeliveryResult };

/** The deliveries of webhooks and channels alike, as any number of trackers share them. */
@Injectable()
export class DeliveryRepository {
  private readonly results = new Batcher((results: Result[]) =>
    this.database.query(RECORD, JSON.stringify(results)),
  );

  constructor(private readonly database: Database) {}

  /** Takes what is due, for `leaseMs`. `inFlight` counts the attempts under way to each receiver. */
  claim(inFlight: Record<string, number>, leaseMs: number): Promise<ClaimedDelivery[]> {
    return this.database.query<ClaimedDelivery>(CLAIM, inFlight, leaseMs);
  }

  record(result: Result): Promise<void> {
    return this.results.add(result);
  }

  /** Ends a lease early, without counting an attempt. */
  async release(id: string): Promise<void> {
    await this.database.prisma.delivery.updateMany({
      where: { id, state: 'pending' },
      data: { dueAt: new Date() },
    });
  }
}
