import { Injectable } from '@nestjs/common';
import { isFinal, type Job, JobRepository } from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import { notFound, Problem } from '../http/problem';
import { jobFilter } from './job-filter';
import { JobWaitService } from './job-wait.service';
import type { JobsQuery } from './job.schemas';

/** How long a cancel waits for the word of the agent that holds the job. */
export const CANCEL_SECONDS = 5;

/** Reads and changes the jobs that a caller sees. */
@Injectable()
export class JobsService {
  constructor(
    private readonly jobs: JobRepository,
    private readonly waiting: JobWaitService,
  ) {}

  async find(caller: Caller, id: string): Promise<Job> {
    return caller.visible(await this.jobs.get(id)) ?? notFound('job', id);
  }

  /** Newest first, and one more than the limit if there are more. */
  list(caller: Caller, query: JobsQuery): Promise<Job[]> {
    const where = jobFilter(caller, query);
    return this.jobs.findMany({ where, orderBy: { id: 'desc' }, take: query.limit + 1 });
  }

  /** The job once it is canceled, or still recalled if its agent has not answered within `seconds`. */
  async cancel(caller: Caller, id: string, seconds: number): Promise<Job> {
    const found = await this.find(caller, id);
    const asked = (await this.jobs.apply(id, { type: 'cancel' })) ?? found;
    const job = await this.waiting.until(asked, seconds, ({ recall }) => recall !== 'cancel');
    if (job.recall === 'cancel' || job.state === 'canceled') return job;
    const detail = `It is too late to cancel: the job is ${job.state}.`;
    const advice = isFinal(job.state) ? '' : ` It can still be moved: POST /v1/jobs/${id}/move.`;
    throw new Problem(409, 'too-late', detail + advice);
  }

  async acknowledge(caller: Caller, id: string): Promise<Job> {
    const job = await this.find(caller, id);
    return (await this.jobs.apply(id, { type: 'acknowledge', by: caller.key.name })) ?? job;
  }
}
