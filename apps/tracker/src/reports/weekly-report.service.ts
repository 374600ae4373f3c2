import { Injectable } from '@nestjs/common';
import {
  type ChannelMessage,
  contactAddressOf,
  coversStore,
  groupBy,
  OWN_STORE,
  WEEKLY_REPORT,
} from '@tearbar/channels';
import { type Channel, Database, type Store } from '@tearbar/database';
import {
  commonestZone,
  lastWeekIn,
  type Report,
  reportCsv,
  type ReportedStore,
  reportOn,
  STORE_FIELDS,
  type Week,
  WEEK_MS,
  weeklyMessage,
  worstFirst,
} from '@tearbar/reports';
import { v7 as uuid } from 'uuid';
import { TrackerSettings } from '../settings';

type CoveredStore = ReportedStore & Pick<Store, 'tags' | 'contact'>;

/** Stores last week's report as a delivery, for each channel that is owed it. */
@Injectable()
export class WeeklyReportService {
  constructor(
    private readonly database: Database,
    private readonly settings: TrackerSettings,
  ) {}

  async queueDue(isStopping: () => boolean): Promise<void> {
    const { prisma } = this.database;
    const due = await prisma.channel.findMany({
      where: {
        enabled: true,
        types: { has: WEEKLY_REPORT },
        OR: [{ nextReportAt: null }, { nextReportAt: { lte: new Date() } }],
      },
    });
    if (due.length === 0) return;
    const stores = await prisma.store.findMany({
      select: { ...STORE_FIELDS, tags: true, contact: true },
      orderBy: { id: 'asc' },
    });
    for (const channel of due) {
      if (isStopping()) return;
      await this.queue(
        channel,
        stores.filter((store) => coversStore(channel, store)),
      );
    }
  }

  private async queue(channel: Channel, stores: CoveredStore[]): Promise<void> {
    const { id, nextReportAt } = channel;
    const week = lastWeekIn(commonestZone(stores), Date.now());
    // If its stores' zone has changed to one where it is still Sunday, it has had this week's.
    const isRepeat = nextReportAt !== null && +nextReportAt - week.period.until > WEEK_MS / 2;
    const messages = isRepeat ? [] : await this.messagesFor(channel, stores, week);
    await this.database.transaction(async ({ prisma }) => {
      // Of several trackers, only one finds the time as it was.
      const { count } = await prisma.channel.updateMany({
        where: { id, nextReportAt },
        data: { nextReportAt: week.nextReportAt },
      });
      if (count === 0) return;
      await prisma.delivery.createMany({
        data: messages.map((message) => ({
          id: uuid(),
          channelId: id,
          type: WEEKLY_REPORT,
          body: JSON.stringify(message),
        })),
      });
    });
  }

  /** One for each recipient, so a contact of several stores gets one about those. */
  private async messagesFor(
    { type, to }: Channel,
    stores: CoveredStore[],
    week: Week,
  ): Promise<ChannelMessage[]> {
    const subjects = stores.map((store) => ({ store }));
    const reports = await reportOn(this.database, subjects, week.period, week.previous);
    const contacts = new Map(stores.map((store) => [store.id, contactAddressOf(store)]));
    const contactOf = ({ store }: Report): string | undefined => contacts.get(store);
    const recipients = groupBy(reports.sort(worstFirst), (report) =>
      to === OWN_STORE ? contactOf(report) : to,
    );
    recipients.delete(undefined);

    const [from, until] = week.days;
    const { publicUrl } = this.settings;
    const messages: ChannelMessage[] = [];
    for (const own of recipients.values()) {
      messages.push({
        ...weeklyMessage(own, week),
        alerts: [],
        link:
          publicUrl && new URL(`/reports?period=dates&from=${from}&to=${until}`, publicUrl).href,
        linkText: 'Open the report',
        ...(to === OWN_STORE && { store: own[0].store, contact: contactOf(own[0]) }),
        ...(type === 'email' && {
          attachment: {
            filename: `tearbar-stores-${from}.csv`,
            content: await reportCsv(own, 'stores'),
          },
        }),
      });
    }
    return messages;
  }
}
