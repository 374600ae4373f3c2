import { Injectable } from '@nestjs/common';
import { Database, type Job } from '@tearbar/database';
import { finalStates } from '@tearbar/jobs';

/** Seconds in each state. A job held for later starts when it is due. */
const STAGES = `
  SELECT job, jsonb_object_agg(state, seconds) AS stages FROM (
    SELECT job, state, greatest(sum(seconds), 0) AS seconds FROM (
      SELECT e.subject AS job, e.data ->> 'state' AS state, extract(epoch FROM
        lead(e.at) OVER (PARTITION BY e.subject ORDER BY e.id) - greatest(e.at, j.due_at)) AS seconds
      FROM unnest($1::uuid[]) AS finished (id)
      JOIN jobs j USING (id) JOIN events e ON e.subject = j.id::text
    ) steps
    WHERE seconds IS NOT NULL AND state <> ALL($2) GROUP BY job, state
  ) sums GROUP BY job`;

type Stages = Record<string, number>;

@Injectable()
export class JobTelemetryRepository {
  constructor(private readonly database: Database) {}

  /** The seconds that each of these finished jobs spent in each state. */
  async stagesOf(jobs: string[]): Promise<Map<string, Stages>> {
    if (jobs.length === 0) return new Map();
    type Row = { job: Job['id']; stages: Stages };
    const rows = await this.database.jobPool.query<Row>(STAGES, [...new Set(jobs)], finalStates);
    return new Map(rows.map(({ job, stages }) => [job, stages]));
  }
}
