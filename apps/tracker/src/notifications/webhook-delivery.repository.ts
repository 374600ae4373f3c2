import type { Transaction, Webhook } from '@tearbar/database';
import { type LoggedEvent, matchesFilter } from '@tearbar/events';
import { limitsOf, storesWithin } from '@tearbar/fleet';
import { bodiesOf } from '@tearbar/printnode';
import { v7 as uuid } from 'uuid';
import { printNodeMessagesOf } from './printnode-message.repository';

/** The lock keeps a webhook from being removed before its deliveries are stored. */
const WEBHOOKS = `
  SELECT id, types, stores, limits, key_id, after_event, print_node_id IS NOT NULL AS print_node
  FROM webhooks WHERE enabled FOR KEY SHARE`;

/** Each event's text is sent to the database once, however many webhooks want it. */
const QUEUE = `
  INSERT INTO webhook_deliveries (id, webhook_id, type, body)
  SELECT id, webhook, ($2::text[])[turn + 1], ($3::text[])[turn + 1]
  FROM jsonb_to_recordset($1) AS (id uuid, webhook uuid, turn int)`;

type Subscriber = Pick<Webhook, 'id' | 'types' | 'stores' | 'limits' | 'keyId'> & {
  afterEvent: number;
  printNode: boolean;
};

/** Stores the deliveries that these events are owed, and returns how many. */
export async function queueDeliveries(
  transaction: Transaction,
  events: LoggedEvent[],
): Promise<number> {
  if (events.length === 0) return 0;
  const webhooks = await subscribers(transaction);
  const ordinary = webhooks.filter(({ printNode }) => !printNode);
  const ofPrintNode = webhooks.filter(({ printNode }) => printNode);
  return (
    (await queueEvents(transaction, ordinary, events)) +
    (await queuePrintNodeMessages(transaction, ofPrintNode, events))
  );
}

/** One that was made by tag hears of the stores that are within its limits now. */
async function subscribers(transaction: Transaction): Promise<Subscriber[]> {
  const webhooks = await transaction.query<Subscriber>(WEBHOOKS);
  const read = new Map<string, string[]>();
  for (const webhook of webhooks) {
    const own = limitsOf(webhook);
    if (own.length === 0) continue;
    const limits = webhook.stores.length > 0 ? [...own, { stores: webhook.stores, tags: [] }] : own;
    const name = JSON.stringify(limits);
    webhook.stores = read.get(name) ?? (await storesWithin(transaction, limits));
    read.set(name, webhook.stores);
  }
  return webhooks;
}

function wantedBy({
  types,
  stores,
  keyId,
  afterEvent,
}: Subscriber): (event: LoggedEvent) => boolean {
  const filter = { types, stores, onlyJobsOf: keyId ?? undefined };
  return (event) => event.id > afterEvent && matchesFilter(filter, event);
}

/** One delivery for each webhook that wants each event. */
async function queueEvents(
  transaction: Transaction,
  webhooks: Subscriber[],
  events: LoggedEvent[],
): Promise<number> {
  const deliveries = webhooks.flatMap((webhook) => {
    const wanted = wantedBy(webhook);
    return events.flatMap((event, turn) =>
      wanted(event) ? [{ id: uuid(), webhook: webhook.id, turn }] : [],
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

/** One delivery for each webhook, with the list of all the messages that it wants. */
async function queuePrintNodeMessages(
  transaction: Transaction,
  webhooks: Subscriber[],
  events: LoggedEvent[],
): Promise<number> {
  if (webhooks.length === 0) return 0;
  const messages = await printNodeMessagesOf(transaction, events);
  const data = webhooks.flatMap((webhook) => {
    const list = events.filter(wantedBy(webhook)).flatMap(({ id }) => messages.get(id) ?? []);
    return bodiesOf(list).map((body) => ({
      id: uuid(),
      webhookId: webhook.id,
      type: 'webhook.printnode',
      body,
    }));
  });
  if (data.length > 0) await transaction.prisma.delivery.createMany({ data });
  return data.length;
}
