import { Injectable } from '@nestjs/common';
import { Database, type Job } from '@tearbar/database';
import { holderOf, type JobEvent } from '@tearbar/jobs';

const OVERDUE = `
  SELECT id, type FROM (
    SELECT j.id, j.due_at, CASE
      WHEN j.agent_id IS NULL AND j.expires_at <= now() THEN 'expire'
      WHEN j.position IS NULL AND j.due_at <= now() THEN 'due'
      WHEN NOT starts_with(j.agent_id, '${holderOf('')}') AND a.online IS NOT TRUE
        AND greatest(j.expires_at, a.status_at) + $1 * interval '1 second' <= now() THEN 'agent-lost'
    END AS type
    FROM jobs j LEFT JOIN agents a ON a.id = j.agent_id
    WHERE j.finished_at IS NULL AND (j.expires_at <= now() OR j.position IS NULL AND j.due_at <= now())
  ) unfinished
  WHERE type IS NOT NULL ORDER BY due_at, id LIMIT 2000`;

interface OverdueJob extends Pick<Job, 'id'> {
  type: Extract<JobEvent['type'], 'expire' | 'due' | 'agent-lost'>;
}

@Injectable()
export class DeadlinesRepository {
  constructor(private readonly database: Database) {}

  /** The unfinished jobs that have passed a deadline, each with the event that it is owed. */
  overdue(agentGraceSeconds: number): Promise<OverdueJob[]> {
    return this.database.query<OverdueJob>(OVERDUE, agentGraceSeconds);
  }
}
