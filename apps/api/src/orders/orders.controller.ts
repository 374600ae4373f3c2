import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { type Job, type OrderState, orderStateOf } from '@tearbar/jobs';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, page, pageOf } from '../http/paging';
import { Route, Uuid } from '../http/route';
import { IdempotencyKey, Idempotent } from '../jobs/idempotency';
import { JobViewService } from '../jobs/job-view.service';
import { type WaitQuery, waitQuery } from '../jobs/job.schemas';
import { JobWaitService } from '../jobs/job-wait.service';
import { type OrderRecord, OrderRecords } from './order-records';
import {
  type Details,
  type NewOrder,
  newOrder,
  type OrderChange,
  orderChange,
  orderSchema,
  type OrdersQuery,
  ordersQuery,
  type OrderView,
  type VoidRequest,
  voidRequest,
} from './order.schemas';
import { OrdersService } from './orders.service';

@Controller('v1/orders')
export class OrdersController {
  constructor(
    private readonly database: Database,
    private readonly orders: OrdersService,
    private readonly records: OrderRecords,
    private readonly views: JobViewService,
    private readonly waiter: JobWaitService,
  ) {}

  @Post()
  @Route('Print an order at the stations that make it', {
    access: ['print'],
    answers: orderSchema,
    status: 202,
  })
  @Idempotent()
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newOrder }) request: NewOrder,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
    @IdempotencyKey() key?: string,
  ): Promise<OrderView> {
    return this.answer(await this.orders.create(caller, request, key), wait);
  }

  @Get()
  @Route('List orders, newest first', { access: ['read'], answers: pageOf(orderSchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: ordersQuery }) query: OrdersQuery,
  ): Promise<Page<OrderView>> {
    const { store, number, state, since, until, cursor, limit } = query;
    const orders = await this.database.prisma.order.findMany({
      where: {
        id: { lt: cursor },
        storeId: caller.storeFilter(store),
        keyId: caller.onlyJobsOf,
        number,
        state,
        createdAt: { gte: since, lt: until },
      },
      orderBy: { id: 'desc' },
      take: limit + 1,
    });
    const jobs = await this.records.jobsOf(orders.map(({ id }) => id));
    const views = orders.map((order) =>
      this.view(
        order,
        jobs.filter(({ groupId }) => groupId === order.id),
      ),
    );
    return page(await Promise.all(views), query);
  }

  @Get(':id')
  @Route('Read an order', { access: ['print', 'read'], answers: orderSchema })
  async read(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
  ): Promise<OrderView> {
    return this.answer(await this.orders.find(caller, id), wait);
  }

  @Patch(':id')
  @Route('Change an order, and print what changed', { access: ['print'], answers: orderSchema })
  @Idempotent()
  async change(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: orderChange }) change: OrderChange,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
    @IdempotencyKey() key?: string,
  ): Promise<OrderView> {
    return this.answer(await this.orders.change(caller, id, change, key), wait);
  }

  @Post(':id/void')
  @Route('Void an order, and tell its stations', { access: ['print'], answers: orderSchema })
  @Idempotent()
  async void(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: voidRequest }) request: VoidRequest,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
    @IdempotencyKey() key?: string,
  ): Promise<OrderView> {
    return this.answer(await this.orders.void(caller, id, request, key), wait);
  }

  private async answer(order: OrderRecord, wait?: number): Promise<OrderView> {
    return this.view(order, await this.waiter.all(await this.records.jobsOf([order.id]), wait));
  }

  private async view(order: OrderRecord, jobs: Job[]): Promise<OrderView> {
    const details = order.details === null ? undefined : (JSON.parse(order.details) as Details);
    return {
      id: order.id,
      store: order.storeId,
      state:
        jobs.length > 0 ? orderStateOf(jobs, order.voidedAt !== null) : (order.state as OrderState),
      revision: order.revision,
      ...details?.content,
      number: order.number,
      metadata: details?.options.metadata,
      createdAt: order.createdAt.toISOString(),
      changedAt: order.changedAt.toISOString(),
      voidedAt: order.voidedAt?.toISOString() ?? null,
      jobs: await this.views.many(jobs),
    };
  }
}
