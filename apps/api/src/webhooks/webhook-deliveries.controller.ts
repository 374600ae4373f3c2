import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { DeliveriesService, type Receiver } from '../deliveries/deliveries.service';
import {
  type DeliveriesQuery,
  deliveriesQuery,
  type Replayed,
  type ReplayRequest,
  replayRequest,
  replaySchema,
} from '../deliveries/delivery.schemas';
import { type Page, page, pageOf } from '../http/paging';
import { Route, Uuid } from '../http/route';
import { deliverySchema, type DeliveryView, deliveryView } from './webhook.schemas';
import { WebhooksService } from './webhooks.service';

const DeliveryId = (): ParameterDecorator => Param('delivery', { schema: z.uuid() });

@Controller('v1/webhooks/:id')
export class DeliveriesController {
  constructor(
    private readonly webhooks: WebhooksService,
    private readonly deliveries: DeliveriesService,
  ) {}

  @Get('deliveries')
  @Route("List a webhook's deliveries, newest first", {
    access: ['admin'],
    answers: pageOf(deliverySchema),
  })
  async list(
    @CurrentCaller() caller: Caller,
    @Uuid() webhook: string,
    @Query({ schema: deliveriesQuery }) query: DeliveriesQuery,
  ): Promise<Page<DeliveryView>> {
    const deliveries = await this.deliveries.list(await this.receiver(caller, webhook), query);
    return page(deliveries.map(deliveryView), query);
  }

  @Get('deliveries/:delivery')
  @Route('Read a delivery', { access: ['admin'], answers: deliverySchema })
  async read(
    @CurrentCaller() caller: Caller,
    @Uuid() webhook: string,
    @DeliveryId() id: string,
  ): Promise<DeliveryView> {
    return deliveryView(await this.deliveries.find(await this.receiver(caller, webhook), id));
  }

  @Post('deliveries/:delivery/replay')
  @Route('Send a delivery again, now', { access: ['admin'], answers: deliverySchema, status: 202 })
  async replay(
    @CurrentCaller() caller: Caller,
    @Uuid() webhook: string,
    @DeliveryId() id: string,
  ): Promise<DeliveryView> {
    return deliveryView(await this.deliveries.replay(await this.receiver(caller, webhook), id));
  }

  @Post('replay')
  @Route('Send again, now, every delivery that has failed or waits for a retry', {
    access: ['admin'],
    answers: replaySchema,
    status: 202,
  })
  async replayAll(
    @CurrentCaller() caller: Caller,
    @Uuid() webhook: string,
    @Body({ schema: replayRequest }) body: ReplayRequest,
  ): Promise<Replayed> {
    return this.deliveries.replayAll(await this.receiver(caller, webhook), body);
  }

  @Post('test')
  @Route('Send a `webhook.test` event', { access: ['admin'], answers: deliverySchema, status: 202 })
  async test(@CurrentCaller() caller: Caller, @Uuid() webhook: string): Promise<DeliveryView> {
    return deliveryView(await this.webhooks.test(caller, webhook));
  }

  private async receiver(caller: Caller, id: string): Promise<Receiver> {
    return { webhookId: (await this.webhooks.find(caller, id)).id };
  }
}
