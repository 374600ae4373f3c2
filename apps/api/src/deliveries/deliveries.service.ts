import { Injectable } from '@nestjs/common';
import { Database, type Prisma, type Delivery } from '@tearbar/database';
import { mapWriteErrors } from '../http/error-mapping';
import { notFound } from '../http/problem';
import type { DeliveriesQuery, Replayed, ReplayRequest } from './delivery.schemas';

/** A webhook or a channel that the caller is known to manage. */
export type Receiver = { webhookId: string } | { channelId: string };

const afresh = (): Prisma.DeliveryUpdateManyMutationInput => ({
  state: 'pending',
  failures: 0,
  dueAt: new Date(),
});

/** The log of what was sent to webhooks and channels. The tracker does the sending. */
@Injectable()
export class DeliveriesService {
  constructor(private readonly database: Database) {}

  /** Newest first, and one more than the limit if there are more. */
  list(receiver: Receiver, { state, cursor, limit }: DeliveriesQuery): Promise<Delivery[]> {
    return this.database.prisma.delivery.findMany({
      where: { ...receiver, state, id: { lt: cursor } },
      orderBy: { id: 'desc' },
      take: limit + 1,
    });
  }

  async find(receiver: Receiver, id: string): Promise<Delivery> {
    const where = { id, ...receiver };
    return (await this.database.prisma.delivery.findUnique({ where })) ?? notFound('delivery', id);
  }

  /** Whether the newest delivery that has been tried has not arrived. */
  async isFailing(receiver: Receiver): Promise<boolean> {
    const newest = await this.database.prisma.delivery.findFirst({
      where: { ...receiver, OR: [{ state: 'delivered' }, { failures: { gt: 0 } }] },
      select: { state: true },
      orderBy: { id: 'desc' },
    });
    return newest !== null && newest.state !== 'delivered';
  }

  add(data: Receiver & Pick<Delivery, 'id' | 'type' | 'body'>): Promise<Delivery> {
    return mapWriteErrors('delivery', data.id, this.database.prisma.delivery.create({ data }));
  }

  replay(receiver: Receiver, id: string): Promise<Delivery> {
    const update = { where: { id, ...receiver }, data: afresh() };
    return mapWriteErrors('delivery', id, this.database.prisma.delivery.update(update));
  }

  async replayAll(receiver: Receiver, request: ReplayRequest): Promise<Replayed> {
    // PostgreSQL has no year 0.
    const since = new Date(request?.since ? Math.max(0, Date.parse(request.since)) : 0);
    const troubled = { state: { not: 'delivered' }, failures: { gt: 0 } };
    const { count } = await this.database.prisma.delivery.updateMany({
      where: { ...receiver, createdAt: { gte: since }, ...(!request?.all && troubled) },
      data: afresh(),
    });
    return { replayed: count };
  }
}
