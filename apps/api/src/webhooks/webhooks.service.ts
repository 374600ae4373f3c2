import { Injectable } from '@nestjs/common';
import { Database, type Webhook, type Delivery } from '@tearbar/database';
import type { PublicEvent } from '@tearbar/events';
import { limitsOf } from '@tearbar/fleet';
import { newWebhookSecret } from '@tearbar/webhooks';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { DeliveriesService } from '../deliveries/deliveries.service';
import { fixedStoresOf, ReceiverRules, seesAll } from '../deliveries/receiver-rules';
import { mapWriteErrors } from '../http/error-mapping';
import { notFound } from '../http/problem';
import {
  type NewWebhook,
  type WebhookChange,
  type WebhookView,
  webhookView,
} from './webhook.schemas';

@Injectable()
export class WebhooksService {
  constructor(
    private readonly database: Database,
    private readonly deliveries: DeliveriesService,
    private readonly rules: ReceiverRules,
  ) {}

  async find(caller: Caller, id: string): Promise<Webhook> {
    const webhook = await this.database.prisma.webhook.findUnique({ where: { id } });
    return webhook && manages(caller, webhook) ? webhook : notFound('webhook', id);
  }

  /** All that the caller may manage, by id. */
  async all(caller: Caller): Promise<Webhook[]> {
    const webhooks = await this.database.prisma.webhook.findMany({
      orderBy: { id: 'asc' },
    });
    return webhooks.filter((webhook) => manages(caller, webhook));
  }

  async create(
    caller: Caller,
    { stores = [], ...body }: NewWebhook,
    printNode?: Pick<Webhook, 'printNodeId' | 'secret'>,
  ): Promise<Webhook> {
    const { prisma } = this.database;
    const checked = await this.checked(caller, { ...body, stores });
    const managed = caller.stores ? (await this.all(caller)).length : 0;
    this.rules.checkCount(caller, 'webhooks', managed, await prisma.webhook.count());
    const newest = await prisma.event.findFirst({ select: { id: true }, orderBy: { id: 'desc' } });
    const own = {
      id: uuid(),
      secret: newWebhookSecret(),
      keyId: caller.onlyJobsOf,
      limits: caller.withTagLimits([]),
      afterEvent: newest?.id ?? 0,
    };
    return prisma.webhook.create({
      data: { types: [], ...body, ...checked, ...own, ...printNode },
    });
  }

  async change(
    caller: Caller,
    id: string,
    change: WebhookChange & { secret?: string },
  ): Promise<Webhook> {
    const limits = caller.withTagLimits(limitsOf(await this.find(caller, id)));
    const data = { ...(await this.checked(caller, change)), limits };
    return mapWriteErrors(
      'webhook',
      id,
      this.database.prisma.webhook.update({ where: { id }, data }),
    );
  }

  async rotate(caller: Caller, id: string, overlap: number): Promise<Webhook> {
    const data = {
      previousSecret: (await this.find(caller, id)).secret,
      previousUntil: new Date(Date.now() + overlap * 1000),
      secret: newWebhookSecret(),
    };
    return mapWriteErrors(
      'webhook',
      id,
      this.database.prisma.webhook.update({ where: { id }, data }),
    );
  }

  async remove(caller: Caller, id: string): Promise<void> {
    await this.find(caller, id);
    await mapWriteErrors('webhook', id, this.database.prisma.webhook.delete({ where: { id } }));
  }

  async test(caller: Caller, webhookId: string): Promise<Delivery> {
    const { printNodeId } = await this.find(caller, webhookId);
    const [id, at, type] = [uuid(), new Date().toISOString(), 'webhook.test' as const];
    const event: PublicEvent = { id, type, at, store: null, subject: webhookId, data: {} };
    // PrintNode's API has no test message, so its receivers get an empty list.
    const body = JSON.stringify(printNodeId === null ? event : []);
    return this.deliveries.add({ id, webhookId, type, body });
  }

  async view(webhook: Webhook): Promise<WebhookView> {
    return webhookView(webhook, await this.deliveries.isFailing({ webhookId: webhook.id }));
  }

  /** To a bound key, "every store" means its own. */
  private async checked(caller: Caller, change: WebhookChange): Promise<WebhookChange> {
    if (change.url) this.rules.checkUrl(change.url, '/url');
    if (!change.stores) return change;
    const known = await this.rules.knownStores(caller, change.stores);
    return { ...change, stores: known.length > 0 ? known : fixedStoresOf(caller) };
  }
}

/** A key manages only webhooks that hear nothing which it may not see itself. */
const manages = (caller: Caller, { stores, limits, keyId }: Webhook): boolean =>
  (seesAll(caller, stores) || caller.coversAny(limitsOf({ limits }))) &&
  (caller.onlyJobsOf === undefined || caller.onlyJobsOf === keyId);
