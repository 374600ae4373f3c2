import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Database, type Prisma } from '@tearbar/database';
import { type Job, JobRepository } from '@tearbar/jobs';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, page, pageOf, type PageQuery } from '../http/paging';
import { notFound } from '../http/problem';
import { Route, Uuid } from '../http/route';
import { IdempotencyKey, Idempotent } from '../jobs/idempotency';
import { JobViewService } from '../jobs/job-view.service';
import { type WaitQuery, waitQuery } from '../jobs/job.schemas';
import { JobWaitService } from '../jobs/job-wait.service';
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
  constructor(
    private readonly database: Database,
    private readonly broadcasts: BroadcastsService,
    private readonly jobs: JobRepository,
    private readonly views: JobViewService,
    private readonly waiter: JobWaitService,
  ) {}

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
    return this.read(caller, await this.broadcasts.send(caller, request, key), query);
  }

  @Get()
  @Route('List broadcasts, newest first', { access: ['read'], answers: pageOf(broadcastSummary) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: broadcastsQuery }) query: PageQuery,
  ): Promise<Page<BroadcastSummary>> {
    return page(await this.summaries(caller, { lt: query.cursor }, query.limit + 1), query);
  }

  @Get(':id')
  @Route('Read a broadcast', { access: ['print', 'read'], answers: broadcastSchema })
  async read(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
  ): Promise<BroadcastView> {
    const [summary = notFound('broadcast', id)] = await this.summaries(caller, id, 1);
    const jobs = await this.waiter.all(await this.jobsOf(caller, id), wait);
    return { ...summary, jobs: await this.views.many(jobs) };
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
    const [summary = notFound('broadcast', id)] = await this.summaries(caller, id, 1);
    const jobs = await this.jobsOf(caller, summary.id);
    await Promise.all(jobs.map((job) => this.jobs.apply(job.id, { type: 'cancel' })));
    return this.read(caller, id, query);
  }

  private async jobsOf(caller: Caller, id: string): Promise<Job[]> {
    const jobs = await this.jobs.where('group_id = $1 ORDER BY id', id);
    return jobs.filter((job) => caller.visible(job));
  }

  /** A key that is bound to stores sees only their part of a broadcast. */
  private async summaries(
    caller: Caller,
    id: Prisma.BroadcastWhereInput['id'],
    take: number,
  ): Promise<BroadcastSummary[]> {
    const broadcasts = await this.database.prisma.broadcast.findMany({
      where: { id, keyId: caller.onlyJobsOf, stores: caller.stores && { hasSome: caller.stores } },
      orderBy: { id: 'desc' },
      take,
    });
    const seen = (stores: string[]): string[] => stores.filter((store) => caller.sees(store));
    return broadcasts.map(({ id, tags, station, stores, skipped, createdAt }) => ({
      id,
      tags,
      station,
      stores: seen(stores),
      skipped: seen(skipped),
      createdAt: createdAt.toISOString(),
    }));
  }
}
