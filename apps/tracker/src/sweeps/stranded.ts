import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Dispatcher, JobRepository } from '@tearbar/jobs';
import { TaskQueue } from '@tearbar/queue';

/** Jobs whose render task was lost. The first repeat is an ordinary one. */
const UNRENDERED = `
  WITH stranded AS MATERIALIZED (
    SELECT id, position, retry_at IS NOT NULL AS again FROM jobs
    WHERE finished_at IS NULL AND state = 'queued' AND position IS NOT NULL
      AND coalesce(retry_at, greatest(changed_at, due_at) + interval '2 seconds') <= now()
    LIMIT 5000 FOR UPDATE SKIP LOCKED
  ), noted AS (
    UPDATE jobs SET retry_at = now() + interval '5 seconds' WHERE id IN (SELECT id FROM stranded)
  )
  SELECT id, again FROM stranded ORDER BY position`;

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
    private readonly tasks: TaskQueue,
    private readonly dispatcher: Dispatcher,
  ) {}

  async sweep(): Promise<void> {
    for (const { id, again } of await this.database.query<{ id: string; again: boolean }>(
      UNRENDERED,
    )) {
      this.tasks.send(again ? 'render-alone' : 'render', [id]);
    }
    const orphaned = await this.database.query<{ id: string; journal: string }>(ORPHANED);
    await Promise.all(
      orphaned.map(({ id, journal }) => this.jobs.apply(id, { type: 'agent-replaced', journal })),
    );

    const printers = await this.database.query<{ id: string }>(UNANSWERED);
    await this.dispatcher.dispatch(printers.map(({ id }) => id));
  }
}
