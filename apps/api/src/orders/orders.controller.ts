import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { Route, Uuid } from '../http/route';
import { IdempotencyKey, Idempotent } from '../jobs/idempotency';
import { type WaitQuery, waitQuery } from '../jobs/job.schemas';
import { OrderViewService } from './order-view.service';
import {
  type NewOrder,
  newOrder,
  type OrderChange,
  orderChange,
  type OrderReprint,
  orderReprint,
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
    private readonly orders: OrdersService,
    private readonly views: OrderViewService,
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
    return this.views.one(await this.orders.create(caller, request, key), wait);
  }

  @Get()
  @Route('List orders, newest first', { access: ['read'], answers: pageOf(orderSchema) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: ordersQuery }) query: OrdersQuery,
  ): Promise<Page<OrderView>> {
    return this.views.list(caller, query);
  }

  @Get(':id')
  @Route('Read an order', { access: ['print', 'read'], answers: orderSchema })
  async read(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
  ): Promise<OrderView> {
    return this.views.one(await this.orders.find(caller, id), wait);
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
    return this.views.one(await this.orders.change(caller, id, change, key), wait);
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
    return this.views.one(await this.orders.void(caller, id, request, key), wait);
  }

  @Post(':id/reprint')
  @Route('Print an order again as it now is, marked REPRINT', {
    access: ['print'],
    answers: orderSchema,
    status: 202,
  })
  @Idempotent()
  async reprint(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: orderReprint }) request: OrderReprint,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
    @IdempotencyKey() key?: string,
  ): Promise<OrderView> {
    return this.views.one(await this.orders.reprint(caller, id, request, key), wait);
  }
}
