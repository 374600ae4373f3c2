import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery } from '../http/paging';
import { Route, Uuid } from '../http/route';
import { IdempotencyKey, Idempotent } from '../jobs/idempotency';
import { type WaitQuery, waitQuery } from '../jobs/job.schemas';
import {
  broadcastSchema,
  broadcastsQuery,
  type BroadcastSummary,
  broadcastSummary,
  type BroadcastView,
  type NewBroadcast,
  newBroadcast,
} from './broadcast.schemas';
import { BroadcastsService } from './broadcasts.service';

@Controller('v1/broadcasts')
export class BroadcastsController {
  constructor(private readonly broadcasts: BroadcastsService) {}

  @Post()
  @Route('Print at one station in many stores', {
    access: ['print'],
    answers: broadcastSchema,
    status: 202,
  })
  @Idempotent()
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newBroadcast }) request: NewBroadcast,
    @Query({ schema: waitQuery }) query: WaitQuery,
    @IdempotencyKey() key?: string,
  ): Promise<BroadcastView> {
    return this.broadcasts.read(
      caller,
      await this.broadcasts.send(caller, request, key),
      query.wait,
    );
  }

  @Get()
  @Route('List broadcasts, newest first', { access: ['read'], answers: pageOf(broadcastSummary) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: broadcastsQuery }) query: PageQuery,
  ): Promise<Page<BroadcastSummary>> {
    return this.broadcasts.list(caller, query);
  }

  @Get(':id')
  @Route('Read a broadcast', { access: ['print', 'read'], answers: broadcastSchema })
  read(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
  ): Promise<BroadcastView> {
    return this.broadcasts.read(caller, id, wait);
  }

  @Post(':id/cancel')
  @Route('Cancel those of its jobs that have not started', {
    access: ['print'],
    answers: broadcastSchema,
  })
  async cancel(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Query({ schema: waitQuery }) query: WaitQuery,
  ): Promise<BroadcastView> {
    await this.broadcasts.cancel(caller, id);
    return this.broadcasts.read(caller, id, query.wait);
  }
}
