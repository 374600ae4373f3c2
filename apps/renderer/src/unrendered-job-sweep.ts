import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Batcher, type Log, Outage, repeat, type Repeating } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { QueuedJobRepository } from './queued-job.repository';
import { RendererService } from './renderer.service';

const SWEEP_MS = 1000;
const MOST_IN_PROGRESS = 1000;

/**
 * Finds the queued jobs that no task has brought, because the queue is away or a process died. It
 * reads PostgreSQL alone, so jobs print without the queue, a few seconds later.
 */
@Injectable()
export class UnrenderedJobSweep implements OnModuleInit, OnModuleDestroy {
  private sweeping?: Repeating;
  /** One at a time, so that a job which crashes the renderer takes no other with it. */
  private readonly retries = new Batcher(async ([id]: string[]) => {
    await this.outage.attempt(() => this.renderer.renderAgain(id as string));
    this.awaitingRetry.delete(id as string);
    return undefined;
  }, 1);
  private readonly awaitingRetry = new Set<string>();
  private readonly outage: Outage;

  constructor(
    private readonly queuedJobs: QueuedJobRepository,
    private readonly renderer: RendererService,
    @Inject(LOG) log: Log,
  ) {
    this.outage = new Outage(log, 'Looking for stranded jobs');
  }

  onModuleInit(): void {
    this.sweeping = repeat(SWEEP_MS, () => this.outage.attempt(() => this.sweep()));
  }

  async onModuleDestroy(): Promise<void> {
    await this.sweeping?.stop();
  }

  private async sweep(): Promise<void> {
    const own = [...this.renderer.jobsInProgress, ...this.awaitingRetry];
    await this.queuedJobs.extendLease(own);
    const stranded = await this.queuedJobs.takeStranded(Math.max(0, MOST_IN_PROGRESS - own.length));
    const fresh = stranded.flatMap(({ id, takenBefore }) => (takenBefore ? [] : id));
    for (const { id, takenBefore } of stranded) {
      if (!takenBefore || this.awaitingRetry.has(id)) continue;
      this.awaitingRetry.add(id);
      void this.retries.add(id);
    }
    if (fresh.length > 0) await this.renderer.render(fresh);
  }
}
