import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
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
import { type Page, page, pageOf, type PageQuery, uuidPageQuery } from '../http/paging';
import { Route, Uuid } from '../http/route';
import {
  type ChannelChange,
  channelChange,
  channelDeliverySchema,
  type ChannelDeliveryView,
  channelDeliveryView,
  channelSchema,
  type ChannelView,
  type NewChannel,
  newChannel,
  type TestRequest,
  testRequest,
} from './channel.schemas';
import { ChannelsService } from './channels.service';

@Controller('v1/channels')
export class ChannelsController {
  constructor(
    private readonly channels: ChannelsService,
    private readonly deliveries: DeliveriesService,
  ) {}

  @Post()
  @Route('Add a channel, by which alerts reach people', {
    access: ['admin'],
    answers: channelSchema,
    status: 201,
  })
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newChannel }) body: NewChannel,
  ): Promise<ChannelView> {
    return this.channels.view(await this.channels.create(caller, body));
  }

  @Get()
  @Route('List channels', { access: ['admin'], answers: pageOf(channelSchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: uuidPageQuery }) query: PageQuery,
  ): Promise<Page<ChannelView>> {
    const all = await this.channels.all(caller);
    const { data, next } = page(
      all.filter(({ id }) => id > (query.cursor ?? '')),
      query,
    );
    return { data: await Promise.all(data.map((channel) => this.channels.view(channel))), next };
  }

  @Get(':id')
  @Route('Read a channel', { access: ['admin'], answers: channelSchema })
  async read(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<ChannelView> {
    return this.channels.view(await this.channels.find(caller, id));
  }

  @Patch(':id')
  @Route('Change, disable or enable a channel', { access: ['admin'], answers: channelSchema })
  async change(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: channelChange }) change: ChannelChange,
  ): Promise<ChannelView> {
    return this.channels.view(await this.channels.change(caller, id, change));
  }

  @Delete(':id')
  @Route('Remove a channel, and its deliveries', { access: ['admin'] })
  remove(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<void> {
    return this.channels.remove(caller, id);
  }

  @Post(':id/test')
  @Route('Send a test message', { access: ['admin'], answers: channelDeliverySchema, status: 202 })
  async test(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: testRequest }) body: TestRequest,
  ): Promise<ChannelDeliveryView> {
    return channelDeliveryView(await this.channels.test(caller, id, body?.store));
  }

  @Get(':id/deliveries')
  @Route("List a channel's messages, newest first", {
    access: ['admin'],
    answers: pageOf(channelDeliverySchema),
  })
  async listDeliveries(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Query({ schema: deliveriesQuery }) query: DeliveriesQuery,
  ): Promise<Page<ChannelDeliveryView>> {
    const deliveries = await this.deliveries.list(await this.receiver(caller, id), query);
    return page(deliveries.map(channelDeliveryView), query);
  }

  @Post(':id/deliveries/:delivery/replay')
  @Route('Send a message again, now', {
    access: ['admin'],
    answers: channelDeliverySchema,
    status: 202,
  })
  async replay(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Param('delivery', { schema: z.uuid() }) delivery: string,
  ): Promise<ChannelDeliveryView> {
    return channelDeliveryView(
      await this.deliveries.replay(await this.receiver(caller, id), delivery),
    );
  }

  @Post(':id/replay')
  @Route('Send again, now, every message that has failed or waits for a retry', {
    access: ['admin'],
    answers: replaySchema,
    status: 202,
  })
  async replayAll(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: replayRequest }) body: ReplayRequest,
  ): Promise<Replayed> {
    return this.deliveries.replayAll(await this.receiver(caller, id), body);
  }

  private async receiver(caller: Caller, id: string): Promise<Receiver> {
    return { channelId: (await this.channels.find(caller, id)).id };
  }
}
