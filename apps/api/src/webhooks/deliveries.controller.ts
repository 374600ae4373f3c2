import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Database, type Prisma } from '@tearbar/database';
import type { PublicEvent } from '@tearbar/events';
import { v7 as uuid } from 'uuid';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, page, pageOf } from '../http/paging';
import { notFound } from '../http/problem';
import { Route, Uuid } from '../http/route';
import { mapWriteErrors } from '../http/error-mapping';
import {
  deliveriesQuery,
  deliverySchema,
  type DeliveryView,
  deliveryView,
  replayRequest,
  replaySchema,
} from './webhook.schemas';
import { WebhooksService } from './webhooks.service';

const DeliveryId = (): ParameterDecorator => Param('delivery', { schema: z.uuid() });

const afresh = (): Prisma.WebhookDeliveryUpdateManyMutationInput => ({
  state: 'pending',
  failures: 0,
  dueAt: new Date(),
});

@Controller('v1/webhooks/:id')
export class DeliveriesController {
  constructor(
    private readonly database: Database,
    private readonly webhooks: WebhooksService,
  ) {}

  @Get('deliveries')
  @Route("List a webhook's deliveries, newest first", {
    access: ['admin'],
    answers: pageOf(deliverySchema),
  })
  async list(
    @CurrentCaller() caller: Caller,
    @Uuid() webhookId: string,
    @Query({ schema: deliveriesQuery }) query: z.infer<typeof deliveriesQuery>,
  ): Promise<Page<DeliveryView>> {
    await this.webhooks.find(caller, webhookId);
    const deliveries = await this.database.prisma.webhookDelivery.findMany({
      where: { webhookId, state: query.state, id: { lt: query.cursor } },
      orderBy: { id: 'desc' },
      take: query.limit + 1,
    });
    return page(deliveries.map(deliveryView), query);
  }

  @Get('deliveries/:delivery')
  @Route('Read a delivery', { access: ['admin'], answers: deliverySchema })
  async read(
    @CurrentCaller() caller: Caller,
    @Uuid() webhookId: string,
    @DeliveryId() id: string,
  ): Promise<DeliveryView> {
    await this.webhooks.find(caller, webhookId);
    const delivery = await this.database.prisma.webhookDelivery.findUnique({
      where: { id, webhookId },
    });
    return deliveryView(delivery ?? notFound('delivery', id));
  }

  @Post('deliveries/:delivery/replay')
  @Route('Send a delivery again, now', { access: ['admin'], answers: deliverySchema, status: 202 })
  async replay(
    @CurrentCaller() caller: Caller,
    @Uuid() webhookId: string,
    @DeliveryId() id: string,
  ): Promise<DeliveryView> {
    await this.webhooks.find(caller, webhookId);
    const update = this.database.prisma.webhookDelivery.update({
      where: { id, webhookId },
      data: afresh(),
    });
    return deliveryView(await mapWriteErrors('delivery', id, update));
  }

  @Post('replay')
  @Route('Send again, now, every delivery that has failed or waits for a retry', {
    access: ['admin'],
    answers: replaySchema,
    status: 202,
  })
  async replayAll(
    @CurrentCaller() caller: Caller,
    @Uuid() webhookId: string,
    @Body({ schema: replayRequest }) body: z.infer<typeof replayRequest>,
  ): Promise<z.infer<typeof replaySchema>> {
    await this.webhooks.find(caller, webhookId);
    // PostgreSQL has no year 0.
    const since = new Date(body?.since ? Math.max(0, Date.parse(body.since)) : 0);
    const troubled = { state: { not: 'delivered' }, failures: { gt: 0 } };
    const { count } = await this.database.prisma.webhookDelivery.updateMany({
      where: { webhookId, createdAt: { gte: since }, ...(!body?.all && troubled) },
      data: afresh(),
    });
    return { replayed: count };
  }

  @Post('test')
  @Route('Send a `webhook.test` event', { access: ['admin'], answers: deliverySchema, status: 202 })
  async test(@CurrentCaller() caller: Caller, @Uuid() webhookId: string): Promise<DeliveryView> {
    await this.webhooks.find(caller, webhookId);
    const [id, at] = [uuid(), new Date().toISOString()];
    const event: PublicEvent = {
      id,
      type: 'webhook.test',
      at,
      store: null,
      subject: webhookId,
      data: {},
    };
    const data = { id, webhookId, type: event.type, body: JSON.stringify(event) };
    return deliveryView(
      await mapWriteErrors('delivery', id, this.database.prisma.webhookDelivery.create({ data })),
    );
  }
}
