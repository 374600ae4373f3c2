import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { Webhook } from '@tearbar/database';
import type { Caller } from '../access/caller';
import { fixedStoresOf } from '../deliveries/receiver-rules';
import { notFound, Problem } from '../http/problem';
import type { NewWebhook } from '../webhooks/webhook.schemas';
import { WebhooksService } from '../webhooks/webhooks.service';
import { PrintNodeIdRepository } from './printnode-id.repository';
import { messageTypes, type NewPrintNodeWebhook } from './printnode.schemas';

/** PrintNode's limit for an account. Here it holds for each set of stores that keys are bound to. */
const MOST_WEBHOOKS = 5;

type Messages = NewPrintNodeWebhook['messages'];
type EventTypes = NonNullable<NewWebhook['types']>;

/** The events that each kind of message is made from. */
const EVENTS: Record<(typeof messageTypes)[number], EventTypes> = {
  'print job state': ['job.*'],
  'computer state': ['agent.online', 'agent.offline', 'printer.status'],
};

export interface PrintNodeWebhookView {
  id: number | null;
  webhookId: number | null;
  url: string;
  messages: Messages;
}

/** They are ordinary webhooks, which are sent other bodies and have an integer id as well. */
@Injectable()
export class PrintNodeWebhooksService {
  constructor(
    private readonly webhooks: WebhooksService,
    private readonly ids: PrintNodeIdRepository,
  ) {}

  async list(caller: Caller): Promise<PrintNodeWebhookView[]> {
    return (await this.all(caller)).map(view);
  }

  async create(caller: Caller, request: NewPrintNodeWebhook): Promise<PrintNodeWebhookView> {
    const own = (await this.all(caller)).filter(({ stores }) =>
      isDeepStrictEqual(new Set(stores), new Set(fixedStoresOf(caller))),
    );
    if (own.length >= MOST_WEBHOOKS)
      throw new Problem(409, 'too-many-webhooks', `An account may have ${MOST_WEBHOOKS} webhooks.`);
    const { url, secret, messages } = request;
    const printNodeId = await this.ids.forWebhook();
    const fields = { url, types: eventsOf(messages), description: `PrintNode ${printNodeId}` };
    return view(await this.webhooks.create(caller, fields, { printNodeId, secret }));
  }

  async change(
    caller: Caller,
    id: number,
    { url, secret, messages }: Partial<NewPrintNodeWebhook>,
  ): Promise<PrintNodeWebhookView> {
    // A receiver that answered 410 has switched it off, and this API has no other way back.
    const change = { url, secret, types: messages && eventsOf(messages), enabled: true };
    return view(await this.webhooks.change(caller, await this.uuidOf(caller, id), change));
  }

  async remove(caller: Caller, id: number): Promise<void> {
    await this.webhooks.remove(caller, await this.uuidOf(caller, id));
  }

  private async all(caller: Caller): Promise<Webhook[]> {
    return (await this.webhooks.all(caller)).filter(({ printNodeId }) => printNodeId !== null);
  }

  private async uuidOf(caller: Caller, id: number): Promise<string> {
    const found = (await this.all(caller)).find(({ printNodeId }) => printNodeId === id);
    return found?.id ?? notFound('webhook', String(id));
  }
}

const eventsOf = (messages: Messages): EventTypes =>
  messages.includes('*')
    ? []
    : messageTypes.flatMap((message) => (messages.includes(message) ? EVENTS[message] : []));

function view({ printNodeId, url, types }: Webhook): PrintNodeWebhookView {
  const named = messageTypes.filter((message) => EVENTS[message].some((t) => types.includes(t)));
  const messages: Messages = types.length === 0 ? ['*'] : named;
  // What PrintNode calls the id here is not known, so it goes under both likely names.
  return { id: printNodeId, webhookId: printNodeId, url, messages };
}
