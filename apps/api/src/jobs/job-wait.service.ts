import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { isFinal, type Job, JobRepository } from '@tearbar/jobs';
import { Bus } from '@tearbar/bus';
import { Wakeup } from '@tearbar/runtime';
import { JobViewService } from './job-view.service';
import type { JobView } from './job.schemas';

/** In case a hint was lost. */
const LOOK_AGAIN_MS = 1000;

/** Holds answers until their jobs have moved on. */
@Injectable()
export class JobWaitService implements BeforeApplicationShutdown {
  private closing = false;

  constructor(
    private readonly jobs: JobRepository,
    private readonly views: JobViewService,
    private readonly bus: Bus,
  ) {}

  beforeApplicationShutdown(): void {
    this.closing = true;
  }

  /** The job once it is final, or as it is after `seconds`. */
  async answer(job: Job, seconds = 0): Promise<JobView> {
    return this.views.one(await this.until(job, seconds, ({ state }) => isFinal(state)));
  }

  /** The jobs once all are final, or as they are after `seconds`. */
  all(jobs: Job[], seconds = 0): Promise<Job[]> {
    return Promise.all(jobs.map((job) => this.until(job, seconds, ({ state }) => isFinal(state))));
  }

  async until(start: Job, seconds: number, isDone: (job: Job) => boolean): Promise<Job> {
    if (seconds === 0 || isDone(start)) return start;
    const deadline = performance.now() + seconds * 1000;
    const wakeup = new Wakeup();
    const stopListening = this.bus.on(`job:${start.id}`, () => wakeup.wake());
    for (
      let job = start;
      ;
      await wakeup.sleep(Math.min(LOOK_AGAIN_MS, deadline - performance.now()))
    ) {
      // The job is accepted whatever happens now, so a database that is away is no error here.
      job = (await this.jobs.get(job.id).catch(() => undefined)) ?? job;
      if (isDone(job) || this.closing || performance.now() >= deadline) {
        stopListening();
        return job;
      }
    }
  }
}
