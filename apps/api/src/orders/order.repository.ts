import { Injectable } from '@nestjs/common';
import { Database, type Order, type Prisma, type Transaction } from '@tearbar/database';
import {
  AcceptanceService,
  type IdempotencyRecord,
  type Job,
  JobRepository,
  type NewJob,
} from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import { takeKey } from '../jobs/idempotency';
import type { OrdersQuery, StoredOrder } from './order.schemas';
import { spellingsOf } from './spellings';

/** The jobs that one request adds to an order, as it was at `revision` or becomes with them. */
interface Addition extends Pick<Order, 'id' | 'storeId' | 'keyId' | 'revision'> {
  jobs: NewJob[];
  idempotency?: IdempotencyRecord;
}

/** An order's next revision, and the jobs that print it. */
export interface Revision extends Addition {
  event: 'created' | 'changed' | 'voided';
  stored: StoredOrder;
}

const LOCK = 'SELECT id FROM orders WHERE id = $1 AND revision = $2 FOR UPDATE';

/** Another request has taken the idempotency key, or changed the order. */
class ConcurrentWrite extends Error {}

/** Each write stores all that it is given, or resolves with nothing because another came first. */
@Injectable()
export class OrderRepository {
  constructor(
    private readonly database: Database,
    private readonly acceptance: AcceptanceService,
    private readonly jobs: JobRepository,
  ) {}

  async find(id: string): Promise<Order | undefined> {
    return (await this.database.prisma.order.findUnique({ where: { id } })) ?? undefined;
  }

  /** Newest first, and one more than the limit if there is another page. */
  list(caller: Caller, query: OrdersQuery): Promise<Order[]> {
    const { store, number, state, since, until, cursor, limit } = query;
    return this.database.prisma.order.findMany({
      where: {
        id: { lt: cursor },
        storeId: caller.storeFilter(store),
        keyId: caller.onlyJobsOf,
        OR: number === undefined ? undefined : spellingsOf(number).map(ofNumber),
        state,
        createdAt: { gte: since, lt: until },
      },
      orderBy: { id: 'desc' },
      take: limit + 1,
    });
  }

  /** Oldest first. */
  jobsOf(ids: string[]): Promise<Job[]> {
    return this.jobs.findMany({
      where: { groupId: { in: ids } },
      orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
    });
  }

  saveRevision(next: Revision): Promise<Order | undefined> {
    const { id, storeId, keyId, revision, event, stored, jobs } = next;
    return this.withJobs(next, async (transaction) => {
      const { prisma } = transaction;
      if (event !== 'created') await this.lock(transaction, id, revision - 1);
      const [number, at] = [String(stored.content.number), new Date()];
      const columns = { revision, number, details: JSON.stringify(stored), changedAt: at };
      const state = jobs.length > 0 ? 'pending' : undefined;
      const order = await (event === 'created'
        ? // An order that needs no ticket has nothing to wait for.
          prisma.order.create({
            data: { ...columns, id, storeId, keyId, createdAt: at, state: state ?? 'printed' },
          })
        : prisma.order.update({
            where: { id },
            data: { ...columns, state, voidedAt: event === 'voided' ? at : null },
          }));
      const data = { number, revision, state: order.state };
      await prisma.event.createMany({
        data: { type: `order.${event}`, storeId, subject: id, data, at },
      });
      return order;
    });
  }

  /** A reprint leaves the revision as it is, so an app's next change is not refused because of it. */
  saveReprint(
    order: Order,
    reprint: Pick<Addition, 'jobs' | 'idempotency'>,
  ): Promise<Order | undefined> {
    return this.withJobs({ ...order, ...reprint }, async (transaction) => {
      await this.lock(transaction, order.id, order.revision);
      return order;
    });
  }

  private async lock(transaction: Transaction, id: string, revision: number): Promise<void> {
    if ((await transaction.query(LOCK, id, revision)).length === 0) throw new ConcurrentWrite();
  }

  private async withJobs(
    { id, storeId, jobs, idempotency }: Addition,
    write: (transaction: Transaction) => Promise<Order>,
  ): Promise<Order | undefined> {
    try {
      const order = await this.database.transaction(async (transaction) => {
        if (idempotency && !(await takeKey(transaction, [storeId], idempotency, id))) {
          throw new ConcurrentWrite();
        }
        const written = await write(transaction);
        await this.acceptance.insert(transaction, jobs);
        return written;
      });
      this.acceptance.announce(jobs);
      return order;
    } catch (error) {
      if (error instanceof ConcurrentWrite) return undefined;
      throw error;
    }
  }
}

/** Only the plain comparison can use the index. The other is a pattern, with % and _. */
const ofNumber = (number: string): Prisma.OrderWhereInput => ({
  number: /[a-z]/i.test(number)
    ? { equals: number.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' }
    : number,
});
