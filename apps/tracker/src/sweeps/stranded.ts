import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Dispatcher, JobRepository } from '@tearbar/jobs';

/** Printers with an offer or a recall that was never sent, or never answered. */
const UNANSWERED = `
  SELECT DISTINCT printer_id AS id FROM jobs
  WHERE finished_at IS NULL AND (state = 'rendered' OR recall IS NOT NULL)
    AND coalesce(retry_at, changed_at + interval '200 ms') <= now()
    AND (SELECT online FROM agents
         WHERE id = coalesce(jobs.agent_id, (SELECT agent_id FROM printers WHERE id = printer_id)))`;

/** Jobs that were offered to a journal in the very moment that another took its place. */
const ORPHANED = `
  SELECT j.id, a.journal FROM jobs j JOIN agents a ON a.id = j.agent_id
  WHERE j.finished_at IS NULL AND j.agent_id IS NOT NULL
    AND a.online AND j.journal <> a.journal
  ORDER BY j.position`;

/** Resumes jobs that were stranded between the database, the queue and the broker. */
@Injectable()
export class Stranded {
  constructor(
    private readonly database: Database,
    private readonly jobs: JobRepository,
    private readonly dispatcher: Dispatcher,
  ) {}

  async sweep(): Promise<void> {
    const orphaned = await this.database.query<{ id: string; journal: string }>(ORPHANED);
    await Promise.all(
      orphaned.map(({ id, journal }) => this.jobs.apply(id, { type: 'agent-replaced', journal })),
    );

    const printers = await this.database.query<{ id: string }>(UNANSWERED);
    await this.dispatcher.dispatch(printers.map(({ id }) => id));
  }
}
