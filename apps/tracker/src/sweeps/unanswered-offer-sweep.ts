import { Injectable } from '@nestjs/common';
import { Dispatcher, JobRepository } from '@tearbar/jobs';
import { StrandedRepository } from './stranded.repository';

/** Resumes jobs that were stranded between the database and an agent. */
@Injectable()
export class StrandedSweep {
  constructor(
    private readonly stranded: StrandedRepository,
    private readonly jobs: JobRepository,
    private readonly dispatcher: Dispatcher,
  ) {}

  async sweep(): Promise<void> {
    const orphaned = await this.stranded.orphanedJobs();
    await Promise.all(
      orphaned.map(({ id, journal }) => this.jobs.apply(id, { type: 'agent-replaced', journal })),
    );

    await this.dispatcher.dispatch(await this.stranded.printersWithUnanswered());
  }
}
