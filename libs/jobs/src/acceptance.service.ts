import type { Bus } from '@tearbar/bus';
import type { Queryable } from '@tearbar/database';
import type { TaskQueue } from '@tearbar/queue';
import { Batcher, pause } from '@tearbar/runtime';
import type { Dispatcher } from './dispatcher';
import type { Accepted, NewJob } from './new-job';
import type { NewJobRepository } from './new-job.repository';
import type { RenderedJob } from './rendering';

/** A job past this size is written by itself, so that it never holds up a kitchen ticket. */
const LARGE_BYTES = 64 * 1024;
/** More jobs than this at once are a broadcast, which must not hold one up either. */
const MANY_JOBS = 50;
/** Fewer and larger batches cost the database, the broker and the agents a fifth less in a rush. */
const RUSH = { jobs: 3, pauseMs: 20 };

/**
 * Stores new jobs and sends them on their way. Once a job is stored it will reach a final state: if
 * anything after that fails, a renderer finds it still queued.
 */
export class AcceptanceService {
  private readonly inserts = new Batcher((jobs: NewJob[]) => this.repository.insert(jobs));
  private readonly offers = {
    ordinary: new Batcher((jobs: RenderedJob[]) => this.offer(jobs)),
    many: new Batcher((jobs: RenderedJob[]) => this.offer(jobs)),
    large: new Batcher((jobs: RenderedJob[]) => this.offer(jobs), 1),
  };
  private readonly scheduled = new Batcher((jobs: RenderedJob[]) => this.keep(jobs));

  constructor(
    private readonly repository: NewJobRepository,
    private readonly dispatcher: Dispatcher,
    private readonly tasks: TaskQueue,
    private readonly bus: Bus,
  ) {}

  /** Resolves with nothing if the job's idempotency key is taken, or its store is gone. */
  async accept(job: NewJob): Promise<Accepted | undefined> {
    const accepted =
      job.content.length > LARGE_BYTES
        ? (await this.repository.insert([job]))[0]
        : await this.inserts.add(job);
    // The offer's own hint of new events follows in a moment, and serves for both.
    if (accepted) this.start(job, 'ordinary');
    return accepted;
  }

  /** Stores jobs as part of a larger transaction. Call `announce` once that has committed. */
  insert(transaction: Queryable, jobs: NewJob[]): Promise<(Accepted | undefined)[]> {
    return this.repository.insert(jobs, transaction);
  }

  announce(jobs: NewJob[]): void {
    for (const job of jobs) this.start(job, jobs.length > MANY_JOBS ? 'many' : 'ordinary');
    this.bus.publish('events');
  }

  private start({ id, printerId, dueAt, rendering }: NewJob, batch: 'ordinary' | 'many'): void {
    if (!rendering) return this.tasks.send('render', [id]);
    const offers = this.offers[rendering.bytes.length > LARGE_BYTES ? 'large' : batch];
    void (dueAt ? this.scheduled : offers).add({
      job: { id, attempt: 0, printerId },
      ...rendering,
    });
  }

  private async offer(jobs: RenderedJob[]): Promise<undefined> {
    await this.dispatcher.offerRendered(jobs).catch(() => this.leaveToRenderer(jobs));
    if (jobs.length >= RUSH.jobs) await pause(RUSH.pauseMs);
  }

  private async keep(jobs: RenderedJob[]): Promise<undefined> {
    for (const { job, ...rendering } of jobs) {
      await this.repository.keepRendering(job.id, rendering).catch(() => undefined);
    }
    // Some may be due already.
    this.leaveToRenderer(jobs);
  }

  private leaveToRenderer(jobs: RenderedJob[]): void {
    this.tasks.send(
      'render',
      jobs.map(({ job }) => job.id),
    );
  }
}
