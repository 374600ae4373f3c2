import { Injectable } from '@nestjs/common';
import {
  type ChannelMessage,
  ChannelSettings,
  composeMessage,
  contactAddressOf,
  dueNotifications,
  groupBy,
  subscribesTo,
  isTooSoon,
  OWN_STORE,
} from '@tearbar/channels';
import type { Alert, Channel, Prisma, Store, Transaction } from '@tearbar/database';
import { v7 as uuid } from 'uuid';
import { TrackerSettings } from '../settings';

/** A channel that has had this many messages in this time gathers its news for longer. */
const [BUSY_MESSAGES, BUSY_MS] = [10, 600_000];

type Pending = Prisma.NotificationGetPayload<{ include: { alert: true; channel: true } }>;
type Stores = Map<string, Pick<Store, 'id' | 'tags' | 'timezone' | 'contact'>>;

/** Turns alerts into the channels' messages. Only the tracker whose turn it is may call it. */
@Injectable()
export class NotificationService {
  constructor(
    private readonly settings: ChannelSettings,
    private readonly tracker: TrackerSettings,
  ) {}

  /** Notes which channels are owed word of these alerts. One that never heard of an alert is spared its end. */
  async record(transaction: Transaction, alerts: Alert[], now: Date): Promise<void> {
    if (alerts.length === 0) return;
    const { prisma } = transaction;
    const channels = await prisma.channel.findMany({ where: { enabled: true } });
    const stores = await storesOf(transaction, alerts);
    await prisma.notification.createMany({
      data: channels.flatMap((channel) =>
        alerts
          .filter((alert) => !alert.resolvedAt && subscribes(channel, alert, stores))
          .map(({ id }) => ({ channelId: channel.id, alertId: id })),
      ),
      skipDuplicates: true,
    });
    const alertId = { in: alerts.map(({ id }) => id) };
    await prisma.notification.deleteMany({
      where: {
        alertId,
        alert: { resolvedAt: { not: null } },
        OR: [{ timesSent: 0 }, { channel: { OR: [{ type: 'printer' }, { enabled: false }] } }],
      },
    });
    await prisma.notification.updateMany({
      where: { alertId, pendingSince: null },
      data: { pendingSince: now },
    });
  }

  /** Stores a delivery for each message that is due, and gives their number. */
  async queueDue(transaction: Transaction, now: Date): Promise<number> {
    const found = await transaction.prisma.notification.findMany({
      where: {
        pendingSince: { not: null },
        channel: { enabled: true },
        alert: { OR: [{ snoozedUntil: null }, { resolvedAt: { not: null } }] },
      },
      include: { alert: true, channel: true },
      orderBy: { alertId: 'asc' },
    });
    const pending = found.filter((news) => !isTooSoon(news, now, this.settings.gatherMs));
    if (pending.length === 0) return 0;
    const upcoming = await upcomingOutages(transaction);
    const stores = await storesOf(transaction, [...pending.map(({ alert }) => alert), ...upcoming]);

    let queued = 0;
    for (const news of groupBy(pending, ({ channelId }) => channelId).values()) {
      const { channel } = news[0];
      // The staff get their notice at once.
      const due =
        channel.type === 'printer'
          ? news
          : dueNotifications(news, {
              now,
              gatherMs: this.settings.gatherMs,
              upcoming: upcoming.filter((alert) => subscribes(channel, alert, stores)),
              busy: await isBusy(transaction, channel, now),
            });
      if (due.length === 0) continue;
      // The channel, or a store's tags, may have changed since the alert fired.
      const alerts = due
        .map(({ alert }) => alert)
        .filter((alert) => subscribes(channel, alert, stores));
      const data = this.messagesOf(channel, alerts, stores).map((message) => ({
        id: uuid(),
        channelId: channel.id,
        type: 'alerts',
        body: JSON.stringify(message),
      }));
      queued += (await transaction.prisma.delivery.createMany({ data })).count;
      await markSent(transaction, channel, due, now);
    }
    return queued;
  }

  /** One for each recipient: a contact of several stores gets one, and so does each troubled printer. */
  private messagesOf({ type, to }: Channel, alerts: Alert[], stores: Stores): ChannelMessage[] {
    const recipientOf = ({ storeId, printerId }: Alert): string => {
      if (type === 'printer') return `${storeId} ${printerId}`;
      return to === OWN_STORE ? (contactAddressOf(stores.get(storeId)) ?? storeId) : to;
    };
    return [...groupBy(alerts, recipientOf).values()].map((group) => ({
      ...composeMessage(
        group.map((alert) => ({ ...alert, store: stores.get(alert.storeId) })),
        this.tracker.publicUrl,
      ),
      ...(type === 'printer' && { store: group[0].storeId }),
      ...(type === 'email' && to === OWN_STORE && addressed(group[0].storeId, stores)),
    }));
  }
}

const addressed = (store: string, stores: Stores): Pick<ChannelMessage, 'store' | 'contact'> => ({
  store,
  contact: contactAddressOf(stores.get(store)),
});

const subscribes = (channel: Channel, alert: Alert, stores: Stores): boolean =>
  subscribesTo(channel, alert, stores.get(alert.storeId)?.tags ?? []);

async function storesOf({ prisma }: Transaction, alerts: Alert[]): Promise<Stores> {
  const stores = await prisma.store.findMany({
    where: { id: { in: [...new Set(alerts.map(({ storeId }) => storeId))] } },
    select: { id: true, tags: true, timezone: true, contact: true },
  });
  return new Map(stores.map((store) => [store.id, store]));
}

/** Stores that lose their line together are missed over several seconds, and return over many more. */
function upcomingOutages({ prisma }: Transaction): Promise<Alert[]> {
  return prisma.alert.findMany({
    where: {
      type: { in: ['store-offline', 'printer-offline'] },
      resolvedAt: null,
      OR: [{ firedAt: null }, { clearedAt: { not: null } }],
    },
  });
}

async function isBusy({ prisma }: Transaction, { id }: Channel, now: Date): Promise<boolean> {
  const earlier = await prisma.delivery.findFirst({
    where: { channelId: id },
    select: { createdAt: true },
    orderBy: { id: 'desc' },
    skip: BUSY_MESSAGES - 1,
  });
  return earlier !== null && +now - +earlier.createdAt < BUSY_MS;
}

async function markSent(
  { prisma }: Transaction,
  channel: Channel,
  news: Pending[],
  now: Date,
): Promise<void> {
  const where = { channelId: channel.id, alertId: { in: news.map(({ alertId }) => alertId) } };
  await prisma.notification.deleteMany({
    where: { ...where, alert: { resolvedAt: { not: null } } },
  });
  await prisma.notification.updateMany({
    where,
    data: { pendingSince: null, sentAt: now, timesSent: { increment: 1 } },
  });
}
