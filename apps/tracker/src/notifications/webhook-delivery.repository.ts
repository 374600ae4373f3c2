import type { Transaction, Webhook } from '@tearbar/database';
import { type LoggedEvent, matchesFilter } from '@tearbar/events';
import { v7 as uuid } from 'uuid';

/** The lock keeps a webhook from being removed before its deliveries are stored. */
const WEBHOOKS = `SELECT id, types, stores, key_id, after_event FROM webhooks WHERE enabled FOR KEY SHARE`;

/** Each event's text is sent to the database once, however many webhooks want it. */
const QUEUE = `
  INSERT INTO webhook_deliveries (id, webhook_id, type, body)
  SELECT id, webhook, ($2::text[])[turn + 1], ($3::text[])[turn + 1]
  FROM jsonb_to_recordset($1) AS (id uuid, webhook uuid, turn int)`;

type Subscriber = Pick<Webhook, 'id' | 'types' | 'stores' | 'keyId'> & { afterEvent: number };

/** Stores a delivery for each webhook that wants each event, and returns how many. */
export async function queueDeliveries(
  transaction: Transaction,
  events: LoggedEvent[],
): Promise<number> {
  if (events.length === 0) return 0;
  const webhooks = await transaction.query<Subscriber>(WEBHOOKS);
  const deliveries = webhooks.flatMap(({ id: webhook, types, stores, keyId, afterEvent }) => {
    const filter = { types, stores, onlyJobsOf: keyId ?? undefined };
    return events.flatMap((event, turn) =>
      event.id > afterEvent && matchesFilter(filter, event) ? [{ id: uuid(), webhook, turn }] : [],
    );
  });
  if (deliveries.length === 0) return 0;
  await transaction.query(
    QUEUE,
    JSON.stringify(deliveries),
    events.map(({ event }) => event.type),
    events.map(({ event }) => JSON.stringify(event)),
  );
  return deliveries.length;
}
