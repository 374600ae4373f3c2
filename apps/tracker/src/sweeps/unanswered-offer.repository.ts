import { Injectable } from '@nestjs/common';
import { Database, type Job } from '@tearbar/database';

/** Printers with an offer or a recall that was never sent, or never answered. */
const UNANSWERED = `
  SELECT DISTINCT printer_id FROM jobs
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

@Injectable()
export class StrandedRepository {
  constructor(private readonly database: Database) {}

  async printersWithUnanswered(): Promise<string[]> {
    const rows = await this.database.query<Pick<Job, 'printerId'>>(UNANSWERED);
    return rows.map(({ printerId }) => printerId);
  }

  /** Each with the journal that its agent has now. */
  orphanedJobs(): Promise<(Pick<Job, 'id'> & { journal: string })[]> {
    return this.database.query(ORPHANED);
  }
}
