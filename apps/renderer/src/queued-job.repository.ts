import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import type { Job, Rendering } from '@tearbar/jobs';
import type { RenderableJob } from '@tearbar/rendering';

export type QueuedJob = RenderableJob &
  Pick<Job, 'id' | 'attempt' | 'storeId' | 'printerId'> & {
    /** What was made of it when it was accepted, if it was not due then. */
    rendering?: Rendering;
  };

/** How long a job belongs to the renderer that has taken it, unless that says it is still at work. */
const LEASE = `now() + interval '5 seconds'`;

const DUE = `
  SELECT id, attempt, store_id, printer_id, kind, copies, reprint_of, rerouted_from, may_have_printed,
    origin, content, CASE WHEN attempt = 0 THEN bytes END AS bytes, framing, rendered_for, warnings, paper_length
  FROM jobs WHERE id = ANY($1) AND state = 'queued' AND position IS NOT NULL
  ORDER BY position`;

const TAKE_STRANDED = `
  WITH stranded AS MATERIALIZED (
    SELECT id, position, retry_at IS NOT NULL AS taken_before FROM jobs
    WHERE finished_at IS NULL AND state = 'queued' AND position IS NOT NULL
      AND coalesce(retry_at, greatest(changed_at, due_at) + interval '2 seconds') <= now()
    LIMIT $1 FOR UPDATE SKIP LOCKED
  ), taken AS (
    UPDATE jobs SET retry_at = ${LEASE} WHERE id IN (SELECT id FROM stranded)
  )
  SELECT id, taken_before FROM stranded ORDER BY position`;

const EXTEND_LEASE = `
  UPDATE jobs SET retry_at = ${LEASE} WHERE id = ANY(ARRAY(
    SELECT id FROM jobs WHERE id = ANY($1) AND state = 'queued' FOR UPDATE SKIP LOCKED))`;

type Row = Omit<QueuedJob, 'rendering'> & Omit<Rendering, 'bytes'> & { bytes: Buffer | null };

/** The jobs that wait for a renderer. */
@Injectable()
export class QueuedJobRepository {
  constructor(private readonly database: Database) {}

  /** Those of `ids` that are due and not rendered yet. */
  async findDue(ids: string[]): Promise<QueuedJob[]> {
    const rows = await this.database.jobPool.query<Row>(DUE, ids);
    return rows.map(({ bytes, framing, renderedFor, warnings, paperLength, ...job }) => ({
      rendering: bytes ? { bytes, framing, renderedFor, warnings, paperLength } : undefined,
      renderedFor,
      ...job,
    }));
  }

  /** Takes jobs that have been queued for a while, and that no renderer is at work on. */
  takeStranded(most: number): Promise<{ id: string; takenBefore: boolean }[]> {
    return this.database.query(TAKE_STRANDED, most);
  }

  async extendLease(ids: string[]): Promise<void> {
    if (ids.length > 0) await this.database.query(EXTEND_LEASE, ids);
  }

  /** Counted beforehand, so that a job which takes the process down is counted too. */
  async countTry(id: string): Promise<number> {
    const [job] = await this.database.prisma.job.updateManyAndReturn({
      where: { id },
      data: { renderTries: { increment: 1 } },
      select: { renderTries: true },
    });
    return job?.renderTries ?? 0;
  }
}
