import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import type { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, page, pageOf, type PageQuery, uuidPageQuery } from '../http/paging';
import { Route, Uuid } from '../http/route';
import {
  type NewWebhook,
  newWebhook,
  rotation,
  type WebhookChange,
  webhookChange,
  webhookSchema,
  type WebhookView,
  type WithSecret,
  withSecret,
} from './webhook.schemas';
import { WebhooksService } from './webhooks.service';

const DAY = 86_400;

@Controller('v1/webhooks')
export class WebhooksController {
  constructor(private readonly webhooks: WebhooksService) {}

  @Post()
  @Route('Add a webhook, and get its secret', {
    access: ['admin'],
    answers: withSecret,
    status: 201,
  })
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newWebhook }) body: NewWebhook,
  ): Promise<WithSecret> {
    const webhook = await this.webhooks.create(caller, body);
    return { ...(await this.webhooks.view(webhook)), secret: webhook.secret };
  }

  @Get()
  @Route('List webhooks', { access: ['admin'], answers: pageOf(webhookSchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: uuidPageQuery }) query: PageQuery,
  ): Promise<Page<WebhookView>> {
    const webhooks = await this.webhooks.all(caller);
    const { data, next } = page(
      webhooks.filter(({ id }) => id > (query.cursor ?? '')),
      query,
    );
    return { data: await Promise.all(data.map((webhook) => this.webhooks.view(webhook))), next };
  }

  @Get(':id')
  @Route('Read a webhook', { access: ['admin'], answers: webhookSchema })
  async read(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<WebhookView> {
    return this.webhooks.view(await this.webhooks.find(caller, id));
  }

  @Patch(':id')
  @Route('Change, disable or enable a webhook', { access: ['admin'], answers: webhookSchema })
  async change(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: webhookChange }) change: WebhookChange,
  ): Promise<WebhookView> {
    return this.webhooks.view(await this.webhooks.change(caller, id, change));
  }

  @Post(':id/secret')
  @Route("Replace a webhook's secret", { access: ['admin'], answers: withSecret, status: 201 })
  async rotate(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: rotation }) body: z.infer<typeof rotation>,
  ): Promise<WithSecret> {
    const webhook = await this.webhooks.rotate(caller, id, body?.overlap ?? DAY);
    return { ...(await this.webhooks.view(webhook)), secret: webhook.secret };
  }

  @Delete(':id')
  @Route('Remove a webhook, and its deliveries', { access: ['admin'] })
  remove(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<void> {
    return this.webhooks.remove(caller, id);
  }
}
