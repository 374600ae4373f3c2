import { Injectable } from '@nestjs/common';
import {
  bestNeighbour,
  canPrint,
  type ChannelMessage,
  noticeDocument,
  OWN_STORE,
  testNotice,
} from '@tearbar/channels';
import { type Alert, Database, type Printer, type Store } from '@tearbar/database';
import type { Document } from '@tearbar/document';
import { AcceptanceService, type Origin } from '@tearbar/jobs';
import type { Outcome } from '@tearbar/webhooks';

/** Seconds. A notice that comes out later would tell of the past. */
const EXPIRES_IN = 120;
const MOST_ORDERS = 8;
const ACCEPTED = 202;

/** Prints a channel's message as a job on another printer of the store. */
@Injectable()
export class NoticeService {
  constructor(
    private readonly database: Database,
    private readonly acceptance: AcceptanceService,
  ) {}

  /** The job gets the delivery's id, so no retry or replay can print it twice. */
  async print(id: string, to: string, message: ChannelMessage): Promise<Outcome> {
    const { prisma } = this.database;
    if (await prisma.job.count({ where: { id } })) return { status: ACCEPTED, job: id };
    const alerts = await prisma.alert.findMany({
      where: { id: { in: message.alerts }, clearedAt: null },
      orderBy: { id: 'asc' },
    });
    const store = await prisma.store.findUnique({
      where: { id: message.store ?? '' },
      include: { printers: { include: { stations: true }, orderBy: { id: 'asc' } } },
    });
    if (!store || (alerts.length === 0 && message.alerts.length > 0))
      return { error: 'The trouble passed before a notice could be printed.', final: true };

    const troubled = store.printers.find((printer) => printer.id === alerts[0]?.printerId);
    const printer =
      to === OWN_STORE
        ? bestNeighbour(store.printers, troubled)
        : store.printers.find((each) => each.id === to && each !== troubled && canPrint(each));
    if (!printer) {
      const who = to === OWN_STORE ? 'No other printer can' : `Printer "${to}" cannot`;
      return { error: `${who} print in store "${store.id}" just now.` };
    }

    const document =
      alerts.length > 0 ? await this.documentOf(store, alerts, troubled) : testNotice();
    await this.acceptance.accept({
      ...{ id, storeId: store.id, printerId: printer.id, origin: { notice: true } },
      ...{ kind: 'document', content: Buffer.from(JSON.stringify(document)) },
      ...{ copies: 1, expiresIn: EXPIRES_IN, onUnconfirmed: 'leave' },
    });
    return { status: ACCEPTED, job: id };
  }

  private async documentOf(store: Store, alerts: Alert[], troubled?: Printer): Promise<Document> {
    const printerId = alerts[0]?.printerId ?? '';
    const originsOf = async (where: object): Promise<Origin[]> => {
      const jobs = await this.database.prisma.job.findMany({
        where: { storeId: store.id, printerId, kind: { not: 'action' }, ...where },
        select: { origin: true },
        orderBy: { createdAt: 'asc' },
      });
      return jobs.map(({ origin }) => (origin ?? {}) as Origin);
    };
    const waiting = await originsOf({ finishedAt: null, position: { not: null } });
    const lost = alerts.some(({ type }) => type === 'ticket-lost')
      ? await originsOf({ lost: true })
      : [];
    return noticeDocument({
      store,
      alerts,
      printerName: troubled?.name ?? printerId,
      waiting: waiting.filter(({ notice }) => !notice).length,
      lostOrders: [...new Set(lost.flatMap(({ orderNumber }) => orderNumber ?? []))].slice(
        -MOST_ORDERS,
      ),
      now: new Date(),
    });
  }
}
