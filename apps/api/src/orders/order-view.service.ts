import { Injectable } from '@nestjs/common';
import type { Order } from '@tearbar/database';
import { type Job, type OrderState, orderStateOf } from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import { type Page, page } from '../http/paging';
import { JobViewService } from '../jobs/job-view.service';
import { JobWaitService } from '../jobs/job-wait.service';
import { OrderRepository } from './order.repository';
import type { OrdersQuery, OrderView, StoredOrder } from './order.schemas';

/** Orders as the API shows them, with their jobs. */
@Injectable()
export class OrderViewService {
  constructor(
    private readonly orders: OrderRepository,
    private readonly jobViews: JobViewService,
    private readonly jobWaits: JobWaitService,
  ) {}

  /** Waits up to `wait` seconds for all its jobs to be final. */
  async one(order: Order, wait?: number): Promise<OrderView> {
    return this.view(order, await this.jobWaits.all(await this.orders.jobsOf([order.id]), wait));
  }

  async list(caller: Caller, query: OrdersQuery): Promise<Page<OrderView>> {
    const orders = await this.orders.list(caller, query);
    const jobs = await this.orders.jobsOf(orders.map(({ id }) => id));
    const jobsOf = ({ id }: Order): Job[] => jobs.filter(({ groupId }) => groupId === id);
    return page(await Promise.all(orders.map((order) => this.view(order, jobsOf(order)))), query);
  }

  private async view(order: Order, jobs: Job[]): Promise<OrderView> {
    const stored = order.details === null ? undefined : (JSON.parse(order.details) as StoredOrder);
    return {
      id: order.id,
      store: order.storeId,
      state:
        jobs.length > 0 ? orderStateOf(jobs, order.voidedAt !== null) : (order.state as OrderState),
      revision: order.revision,
      ...stored?.content,
      number: order.number,
      metadata: stored?.options.metadata,
      createdAt: order.createdAt.toISOString(),
      changedAt: order.changedAt.toISOString(),
      voidedAt: order.voidedAt?.toISOString() ?? null,
      jobs: await this.jobViews.many(jobs),
    };
  }
}
