import { Injectable } from '@nestjs/common';
import {
  ChannelSettings,
  contactAddressOf,
  coversStore,
  isChat,
  NO_MAIL_SERVER,
  OWN_STORE,
  TEST_MESSAGE,
  WEEKLY_REPORT,
} from '@tearbar/channels';
import { type Channel, Database, type Delivery } from '@tearbar/database';
import { limitsOf } from '@tearbar/fleet';
import { v7 as uuid } from 'uuid';
import { z } from 'zod';
import type { Caller } from '../access/caller';
import { DeliveriesService } from '../deliveries/deliveries.service';
import { fixedStoresOf, ReceiverRules, seesAll } from '../deliveries/receiver-rules';
import { mapWriteErrors } from '../http/error-mapping';
import { invalid, notFound, Problem, unknownReference } from '../http/problem';
import { whileTaggedOf } from '../keys/reach.schemas';
import {
  type ChannelChange,
  type ChannelView,
  type NewChannel,
  shownRecipient,
} from './channel.schemas';

/** As a browser checks a field for mail, which also allows a host such as `localhost`. */
const address = z.email({ pattern: z.regexes.html5Email }).max(254);

type Routing = Pick<Channel, 'to' | 'stores' | 'tags' | 'within'>;

@Injectable()
export class ChannelsService {
  constructor(
    private readonly database: Database,
    private readonly deliveries: DeliveriesService,
    private readonly rules: ReceiverRules,
    private readonly settings: ChannelSettings,
  ) {}

  async find(caller: Caller, id: string): Promise<Channel> {
    const channel = await this.database.prisma.channel.findUnique({ where: { id } });
    return channel && manages(caller, channel) ? channel : notFound('channel', id);
  }

  /** All that the caller may manage, by id. */
  async all(caller: Caller): Promise<Channel[]> {
    const channels = await this.database.prisma.channel.findMany({ orderBy: { id: 'asc' } });
    return channels.filter((channel) => manages(caller, channel));
  }

  async create(caller: Caller, body: NewChannel): Promise<Channel> {
    const { channel } = this.database.prisma;
    checkTypes(body.type, body.types);
    const routing = await this.routingOf(caller, body);
    const [own, all] = [(await this.all(caller)).length, await channel.count()];
    this.rules.checkCount(caller, 'channels', own, all);
    const limits = caller.withTagLimits([]);
    return channel.create({ data: { id: uuid(), types: [], ...body, ...routing, limits } });
  }

  async change(caller: Caller, id: string, change: ChannelChange): Promise<Channel> {
    const before = await this.find(caller, id);
    checkTypes(before.type, change.types);
    // A program that sends back what it has read must not replace a URL with the start of it.
    const to = change.to === shownRecipient(before) ? undefined : change.to;
    const { stores = before.stores, tags = before.tags } = change;
    const routing =
      (to ?? change.stores ?? change.tags) &&
      (await this.routingOf(caller, { type: before.type, to: to ?? before.to, stores, tags }));
    const limits = caller.withTagLimits(limitsOf(before));
    const update = { where: { id }, data: { ...change, to, ...routing, limits } };
    return this.database.transaction(async ({ prisma }) => {
      const after = await mapWriteErrors('channel', id, prisma.channel.update(update));
      // Keys that see fewer stores may now manage it, and must not read what it heard of the others.
      if (
        narrows(before.within, after.within) ||
        narrows(namedStores(before), namedStores(after))
      ) {
        await prisma.delivery.deleteMany({ where: { channelId: id } });
      }
      return after;
    });
  }

  async remove(caller: Caller, id: string): Promise<void> {
    await this.find(caller, id);
    await mapWriteErrors('channel', id, this.database.prisma.channel.delete({ where: { id } }));
  }

  async test(caller: Caller, id: string, store?: string): Promise<Delivery> {
    const channel = await this.find(caller, id);
    if (!channel.enabled)
      throw new Problem(409, 'disabled', 'This channel is off. Turn it on to test it.');
    const inStore = channel.type === 'printer' || channel.to === OWN_STORE;
    const message = { ...TEST_MESSAGE, ...(inStore && (await this.testPlace(channel, store))) };
    return this.deliveries.add({
      id: uuid(),
      channelId: id,
      type: 'test',
      body: JSON.stringify(message),
    });
  }

  async view(channel: Channel): Promise<ChannelView> {
    const { id, type, description, types, stores, tags, enabled, createdAt } = channel;
    return {
      id,
      type: type as ChannelView['type'],
      to: shownRecipient(channel),
      description,
      types: types as ChannelView['types'],
      stores,
      tags,
      whileTagged: whileTaggedOf(channel),
      enabled,
      failing: await this.deliveries.isFailing({ channelId: id }),
      warning: type === 'email' && !this.settings.mail ? NO_MAIL_SERVER : undefined,
      createdAt: createdAt.toISOString(),
    };
  }

  /** A channel never hears of a store that its maker's key does not see, or that its printer is not in. */
  private async routingOf(
    caller: Caller,
    { type, to, stores = [], tags = [] }: Pick<Channel, 'type' | 'to'> & Partial<Routing>,
  ): Promise<Routing> {
    const known = await this.rules.knownStores(caller, stores);
    const routing = { to, stores: known, tags, within: fixedStoresOf(caller) };
    if (isChat(type)) {
      if (!/^https?:\/\//i.test(to) || !URL.canParse(to))
        throw invalid('invalid-body', '/to', `This must be the https URL of a ${type} webhook.`);
      this.rules.checkUrl(to, '/to');
    } else if (to !== OWN_STORE && type === 'printer') {
      const printer = await this.database.prisma.printer.findUnique({ where: { id: to } });
      const { storeId } = caller.visible(printer) ?? unknownReference('printer', to, '/to');
      if (known.length > 0 && !known.includes(storeId))
        throw invalid(
          'other-store',
          '/stores',
          `Printer "${to}" tells only of its own store, "${storeId}".`,
        );
      return { ...routing, within: [storeId] };
    } else if (to !== OWN_STORE && !address.safeParse(to).success) {
      const detail = `This must be one address, such as ops@example.com, or "${OWN_STORE}".`;
      throw invalid('invalid-body', '/to', detail);
    }
    return routing;
  }

  /** A test goes to one store, however many the channel serves. */
  private async testPlace(
    channel: Channel,
    id?: string,
  ): Promise<{ store: string; contact?: string }> {
    const byMail = channel.type === 'email';
    const stores = await this.database.prisma.store.findMany({
      where: { id, printers: byMail ? undefined : { some: {} } },
      select: { id: true, tags: true, contact: true },
      orderBy: { id: 'asc' },
    });
    const store = stores.find(
      (each) => coversStore(channel, each) && (!byMail || contactAddressOf(each)),
    );
    if (store) return { store: store.id, contact: byMail ? contactAddressOf(store) : undefined };
    const which = id === undefined ? 'no store' : `no store "${id}"`;
    const lack = byMail ? 'a contact with a mail address' : 'a printer';
    throw invalid('no-stores', '/store', `This channel hears of ${which} that has ${lack}.`);
  }
}

function checkTypes(type: string, types: string[] = []): void {
  if (type === 'printer' && types.includes(WEEKLY_REPORT))
    throw invalid('invalid-body', '/types', 'The weekly report goes to mail, Slack or Teams.');
}

/** A key manages only channels that hear of nothing which it may not see itself. */
const manages = (caller: Caller, channel: Channel): boolean =>
  seesAll(caller, channel.within) ||
  seesAll(caller, namedStores(channel)) ||
  caller.coversAny(limitsOf(channel));

/** The stores that a channel is limited to by name. An empty list is no limit. */
const namedStores = ({ stores, tags }: Channel): string[] => (tags.length === 0 ? stores : []);

const narrows = (before: string[], after: string[]): boolean =>
  after.length > 0 && (before.length === 0 || before.some((store) => !after.includes(store)));
