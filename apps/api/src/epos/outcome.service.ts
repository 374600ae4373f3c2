import { once } from 'node:events';
import { Injectable } from '@nestjs/common';
import { isFinal, type Job, JobRepository } from '@tearbar/jobs';
import { within } from '@tearbar/runtime';
import { JobWaitService } from '../jobs/job-wait.service';

/** How long a cancel, or a ticket that has begun, is waited for once the timeout has passed. */
export const GRACE_MS = 3000;
const KEEP_MS = 2000;
const RETRY_MS = 500;
/** For how long a database that is away is asked again, after the request has been answered. */
const PERSIST_MS = 60_000;

/** Follows a job for a till that waits, until there is a true answer to give it. */
@Injectable()
export class OutcomeService {
  constructor(
    private readonly jobs: JobRepository,
    private readonly waiting: JobWaitService,
  ) {}

  /**
   * The job once it is final, or else after an attempt to cancel it. One that is not final even then
   * is left to print, since its till will be told that it was taken. Nothing, if no answer is true.
   */
  async follow(accepted: Job, deadline: number, hungUp: AbortSignal): Promise<Job | undefined> {
    const seconds = Math.max(0, deadline - performance.now()) / 1000;
    const waited = await Promise.race([
      this.waiting.until(accepted, seconds, ({ state }) => isFinal(state) || hungUp.aborted),
      once(hungUp, 'abort').then(() => accepted),
    ]);
    if (isFinal(waited.state)) return waited;
    if (hungUp.aborted) return this.abandon(waited);
    // Cancelling a copy would not stop the original, and could leave the till with neither.
    if (waited.mayHavePrinted) return waited;

    const asked = await this.jobs.apply(waited.id, { type: 'cancel' }).catch(() => undefined);
    const [job = waited] = await this.waiting.all([asked ?? waited], GRACE_MS / 1000);
    if (isFinal(job.state)) return job;
    if (hungUp.aborted) return this.abandon(job);
    if (job.recall === 'cancel') return this.takeCancelBack(job);
    // A cancel that seemed to fail may have been committed.
    return (await within(KEEP_MS, this.persistently(job.id, 'keep'))) ?? job;
  }

  /** Calls off a job whose till gets no answer, and so will send it again. */
  abandon<J extends Pick<Job, 'id'>>(job: J): J {
    void this.persistently(job.id, 'cancel');
    return job;
  }

  /** While the cancel stands, a success could be followed by no ticket and no alert. */
  private async takeCancelBack(job: Job): Promise<Job | undefined> {
    const keeping = this.jobs.apply(job.id, { type: 'keep' }).catch(() => undefined);
    const kept = await within(KEEP_MS, keeping);
    if (!kept) void keeping.then(() => this.abandon(job));
    return kept;
  }

  private async persistently(id: string, type: 'cancel' | 'keep'): Promise<Job | undefined> {
    for (const end = performance.now() + PERSIST_MS; performance.now() < end;) {
      // A job whose insert timed out may be stored yet.
      const job = await this.jobs.apply(id, { type }).catch(() => undefined);
      if (job) return job;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS).unref());
    }
    return undefined;
  }
}
