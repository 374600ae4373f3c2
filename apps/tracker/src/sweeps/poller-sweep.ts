import { Injectable } from '@nestjs/common';
import { JobRepository } from '@tearbar/jobs';
import { PollerRepository } from './poller.repository';

/** Marks printers offline that have stopped polling, and gives up on results that have not come. */
@Injectable()
export class PollerSweep {
  /** Since when polls could have been recorded without a break. */
  private awakeSince = performance.now();

  constructor(
    private readonly pollers: PollerRepository,
    private readonly jobs: JobRepository,
  ) {}

  async sweep(): Promise<void> {
    try {
      await this.pollers.markSilentOffline(performance.now() - this.awakeSince);
      const overdue = await this.pollers.withoutResult();
      await Promise.all(
        overdue.map(({ agent, ...attempt }) =>
          this.jobs.apply(attempt.job, {
            type: 'report',
            agent,
            report: {
              ...attempt,
              state: 'unconfirmed',
              reasons: ['no-confirmation'],
              at: Date.now(),
            },
          }),
        ),
      );
    } catch (error) {
      this.awakeSince = performance.now();
      throw error;
    }
  }
}
