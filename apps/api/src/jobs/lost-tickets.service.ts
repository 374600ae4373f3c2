import { Injectable } from '@nestjs/common';
import { type Job, JobRepository } from '@tearbar/jobs';
import type { Caller } from '../access/caller';

const DISMISSED_AT_A_TIME = 500;

/** The ways in which a person deals with tickets that did not print, or may not have. */
@Injectable()
export class LostTicketsService {
  constructor(private readonly jobs: JobRepository) {}

  /** Notes that `reprint` takes the place of these tickets, and of their earlier reprints. */
  async noteReprint(
    caller: Caller,
    tickets: Job[],
    reprint: Pick<Job, 'id' | 'createdAt'>,
  ): Promise<void> {
    const event = {
      type: 'reprinted',
      reprint: { id: reprint.id, by: caller.key.name, at: reprint.createdAt.toISOString() },
    } as const;
    for (const ticket of tickets) {
      // A repeated request brings an old reprint, which replaces nothing that came after it.
      for (let job: Job | undefined = ticket; job && job.id < reprint.id;) {
        const earlier: string | undefined = job.reprint?.id;
        await this.jobs.apply(job.id, event);
        job = earlier === undefined ? undefined : await this.jobs.get(earlier);
      }
    }
  }

  async dismissAll(caller: Caller, storeId: string, printerId: string): Promise<void> {
    // What is lost from now on has not been seen by whoever dismisses.
    const where = { lost: true, storeId, printerId, finishedAt: { lte: new Date() } };
    for (;;) {
      const lost = await this.jobs.findMany({ where, take: DISMISSED_AT_A_TIME });
      const event = { type: 'acknowledge', by: caller.key.name } as const;
      await Promise.all(lost.map(({ id }) => this.jobs.apply(id, event)));
      if (lost.length < DISMISSED_AT_A_TIME) return;
    }
  }
}
