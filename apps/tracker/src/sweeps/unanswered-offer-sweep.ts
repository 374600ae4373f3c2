import { Injectable } from '@nestjs/common';
import { Dispatcher, JobRepository } from '@tearbar/jobs';
import { UnansweredOfferRepository } from './unanswered-offer.repository';

/** Resumes jobs that were stranded between the database and an agent. */
@Injectable()
export class UnansweredOfferSweep {
  constructor(
    private readonly unanswered: UnansweredOfferRepository,
    private readonly jobs: JobRepository,
    private readonly dispatcher: Dispatcher,
  ) {}

  async sweep(): Promise<void> {
    for (const { id: agent, journal } of await this.unanswered.agentsWithOrphans()) {
      // All its jobs, so that those which wait behind an orphan stay behind it.
      const jobs = await this.jobs.ofAgent(agent);
      await Promise.all(
        jobs.map(({ id }) => this.jobs.apply(id, { type: 'agent-replaced', journal })),
      );
    }

    await this.dispatcher.dispatch(await this.unanswered.printersWithUnanswered());
  }
}
