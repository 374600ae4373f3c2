import { Injectable } from '@nestjs/common';
import { type Agent, Database, type Job } from '@tearbar/database';

/** Printers with an offer or a recall that was never sent, or never answered. */
const UNANSWERED = `
  SELECT DISTINCT printer_id FROM jobs
  WHERE finished_at IS NULL AND (state = 'rendered' OR recall IS NOT NULL)
    AND coalesce(retry_at, changed_at + interval '200 ms') <= now()
    AND (SELECT online FROM agents
         WHERE id = coalesce(jobs.agent_id, (SELECT agent_id FROM printers WHERE id = printer_id)))`;

/** Agents with a job that was offered to one journal in the very moment that another took its place. */
const ORPHANED = `
  SELECT DISTINCT a.id, a.journal FROM jobs j JOIN agents a ON a.id = j.agent_id
  WHERE j.finished_at IS NULL AND j.agent_id IS NOT NULL
    AND a.online AND j.journal <> a.journal`;

@Injectable()
export class UnansweredOfferRepository {
  constructor(private readonly database: Database) {}

  async printersWithUnanswered(): Promise<string[]> {
    const rows = await this.database.query<Pick<Job, 'printerId'>>(UNANSWERED);
    return rows.map(({ printerId }) => printerId);
  }

  /** Each with the journal that it has now. */
  agentsWithOrphans(): Promise<(Pick<Agent, 'id'> & { journal: string })[]> {
    return this.database.query(ORPHANED);
  }
}
