import { Controller, Get, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { Route } from '../http/route';
import {
  type HourlyQuery,
  hourlyQuery,
  hourSchema,
  type HourView,
  queueSchema,
  type QueuesQuery,
  queuesQuery,
  type QueueView,
} from './stats.schemas';
import { StatsService } from './stats.service';

@Controller('v1/stats')
export class StatsController {
  constructor(private readonly stats: StatsService) {}

  @Get('queues')
  @Route('Count the jobs that wait or need a look, by printer', {
    access: ['read'],
    answers: pageOf(queueSchema),
  })
  queues(
    @CurrentCaller() caller: Caller,
    @Query({ schema: queuesQuery }) query: QueuesQuery,
  ): Promise<Page<QueueView>> {
    return this.stats.queues(caller, query);
  }

  @Get('hourly')
  @Route('Count tickets, paper and time to print, by hour', {
    access: ['read'],
    answers: pageOf(hourSchema),
  })
  hourly(
    @CurrentCaller() caller: Caller,
    @Query({ schema: hourlyQuery }) query: HourlyQuery,
  ): Promise<Page<HourView>> {
    return this.stats.hourly(caller, query);
  }
}
