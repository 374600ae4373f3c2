import { Body, Controller, Get, Post, Query, Res } from '@nestjs/common';
import { ApiResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, page, pageOf } from '../http/paging';
import { Route, Uuid } from '../http/route';
import { IdempotencyKey, Idempotent } from './idempotency';
import { JobViewService } from './job-view.service';
import {
  type JobRequest,
  jobSchema,
  type JobsQuery,
  jobsQuery,
  type JobView,
  newJob,
  type ReprintRequest,
  reprintRequest,
  type WaitQuery,
  waitQuery,
} from './job.schemas';
import { CANCEL_SECONDS, JobsService } from './jobs.service';
import { SubmissionService } from './submission.service';
import { JobWaitService } from './job-wait.service';

@Controller('v1/jobs')
export class JobsController {
  constructor(
    private readonly jobs: JobsService,
    private readonly submissions: SubmissionService,
    private readonly views: JobViewService,
    private readonly waiting: JobWaitService,
  ) {}

  @Post()
  @Route('Print', { access: ['print'], answers: jobSchema, status: 202 })
  @Idempotent()
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newJob }) request: JobRequest,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
    @IdempotencyKey() key?: string,
  ): Promise<JobView> {
    return this.waiting.answer(await this.submissions.submit(caller, request, key), wait);
  }

  @Get()
  @Route('List jobs, newest first', { access: ['read'], answers: pageOf(jobSchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: jobsQuery }) query: JobsQuery,
  ): Promise<Page<JobView>> {
    return page(await this.views.many(await this.jobs.list(caller, query)), query);
  }

  @Get(':id')
  @Route('Read a job', { access: ['print', 'read'], answers: jobSchema })
  async read(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
  ): Promise<JobView> {
    return this.waiting.answer(await this.jobs.find(caller, id), wait);
  }

  @Post(':id/cancel')
  @Route('Cancel a job that has not started. 409 if it is too late', {
    access: ['print'],
    answers: jobSchema,
  })
  @ApiResponse({
    status: 202,
    description: 'Its agent has not answered yet, and may still print it.',
    standardSchema: jobSchema,
  })
  async cancel(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Query({ schema: waitQuery }) { wait = CANCEL_SECONDS }: WaitQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<JobView> {
    const job = await this.jobs.cancel(caller, id, wait);
    if (job.recall === 'cancel') void reply.status(202);
    return this.views.one(job);
  }

  @Post(':id/acknowledge')
  @Route('Note that someone has dealt with a job', { access: ['print'], answers: jobSchema })
  async acknowledge(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<JobView> {
    return this.views.one(await this.jobs.acknowledge(caller, id));
  }

  @Post(':id/reprint')
  @Route('Print a finished job again, marked REPRINT', {
    access: ['print'],
    answers: jobSchema,
    status: 202,
  })
  @Idempotent()
  async reprint(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: reprintRequest }) request: ReprintRequest,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
    @IdempotencyKey() key?: string,
  ): Promise<JobView> {
    return this.waiting.answer(
      await this.submissions.reprint(caller, await this.jobs.find(caller, id), request, key),
      wait,
    );
  }
}
