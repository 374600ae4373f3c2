import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import {
  isPrivateHost,
  newWebhookSecret,
  WebhookSettings,
  PRIVATE_REFUSAL,
} from '@tearbar/webhooks';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { invalid, notFound, Problem, unknownReference } from '../http/problem';
import { mapWriteErrors } from '../http/error-mapping';
import type { NewWebhook, WebhookChange, WebhookRecord } from './webhook.schemas';

const MOST_WEBHOOKS = 2000;
/** So that one store's key cannot take every place. */
const MOST_FOR_BOUND_KEY = 100;

@Injectable()
export class WebhooksService {
  constructor(
    private readonly database: Database,
    private readonly settings: WebhookSettings,
  ) {}

  async find(caller: Caller, id: string): Promise<WebhookRecord> {
    const webhook = await this.database.prisma.webhook.findUnique({ where: { id } });
    return webhook && manages(caller, webhook) ? webhook : notFound('webhook', id);
  }

  /** All that the caller may manage, by id. */
  async all(caller: Caller): Promise<WebhookRecord[]> {
    const webhooks = await this.database.prisma.webhook.findMany({
      where: { stores: caller.stores && { hasSome: caller.stores } },
      orderBy: { id: 'asc' },
    });
    return webhooks.filter((webhook) => manages(caller, webhook));
  }

  async create(caller: Caller, { stores = [], ...body }: NewWebhook): Promise<WebhookRecord> {
    const { prisma } = this.database;
    const checked = await this.checked(caller, { ...body, stores });
    await this.checkRoom(caller);
    const newest = await prisma.event.findFirst({ select: { id: true }, orderBy: { id: 'desc' } });
    const own = {
      id: uuid(),
      secret: newWebhookSecret(),
      keyId: caller.onlyJobsOf,
      afterEvent: newest?.id ?? 0,
    };
    return prisma.webhook.create({ data: { types: [], ...body, ...checked, ...own } });
  }

  async change(caller: Caller, id: string, change: WebhookChange): Promise<WebhookRecord> {
    await this.find(caller, id);
    const data = await this.checked(caller, change);
    return mapWriteErrors(
      'webhook',
      id,
      this.database.prisma.webhook.update({ where: { id }, data }),
    );
  }

  async rotate(caller: Caller, id: string, overlap: number): Promise<WebhookRecord> {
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

  /** To a bound key, "every store" means its own. */
  private async checked(caller: Caller, change: WebhookChange): Promise<WebhookChange> {
    const { url, stores } = change;
    const hostname = url && new URL(url).hostname;
    if (hostname && !this.settings.allowPrivate && isPrivateHost(hostname))
      throw invalid('private-address', '/url', `${hostname} ${PRIVATE_REFUSAL}`);
    if (!stores) return change;
    const found = await this.database.prisma.store.findMany({
      where: { id: { in: stores } },
      select: { id: true },
    });
    const known = new Set(found.map(({ id }) => id).filter((id) => caller.sees(id)));
    const stranger = stores.findIndex((id) => !known.has(id));
    if (stranger >= 0) unknownReference('store', stores[stranger] ?? '', `/stores/${stranger}`);
    return { ...change, stores: stores.length > 0 ? [...known] : (caller.stores ?? []) };
  }

  private async checkRoom(caller: Caller): Promise<void> {
    const refuse = (detail: string): never => {
      throw new Problem(409, 'too-many-webhooks', detail);
    };
    if (caller.stores && (await this.all(caller)).length >= MOST_FOR_BOUND_KEY)
      refuse(`A key that is bound to stores may have ${MOST_FOR_BOUND_KEY} webhooks.`);
    if ((await this.database.prisma.webhook.count()) >= MOST_WEBHOOKS)
      refuse(`A server takes ${MOST_WEBHOOKS} webhooks.`);
  }
}

/** A key manages only webhooks that hear nothing which it may not see itself. */
function manages(caller: Caller, { stores, keyId }: WebhookRecord): boolean {
  const inReach = !caller.stores || (stores.length > 0 && stores.every((id) => caller.sees(id)));
  return inReach && (caller.onlyJobsOf === undefined || caller.onlyJobsOf === keyId);
}
