import { Injectable } from '@nestjs/common';
import { Database, type Job } from '@tearbar/database';
import { finalStates } from '@tearbar/jobs';
import type { HourlyQuery } from './stats.schemas';

/** Which jobs are counted. What is left out does not narrow the count. */
export interface JobSelection {
  stores?: string[];
  keyId?: string;
  store?: string;
  printer?: string;
}

interface QueueRow {
  printer: Job['printerId'];
  store: Job['storeId'];
  waiting: number;
  scheduled: number;
  unconfirmed: number;
  lost: number;
  oldestLostAt: Job['finishedAt'];
  oldestWaitingAt: Job['dueAt'] | null;
  oldestUnconfirmedAt: Job['finishedAt'];
}

interface HourRow extends Record<(typeof finalStates)[number], number> {
  hour: Date;
  paperUsed: number;
  timeToPrint: { median: number; p95: number } | null;
}

const SELECTED = `
  ($1::text[] IS NULL OR store_id = ANY($1)) AND ($2::uuid IS NULL OR key_id = $2)
  AND ($3::text IS NULL OR store_id = $3) AND ($4::text IS NULL OR printer_id = $4)`;

const QUEUES = `
  SELECT printer_id AS printer, store_id AS store,
    count(*) FILTER (WHERE finished_at IS NULL AND position IS NOT NULL) AS waiting,
    count(*) FILTER (WHERE finished_at IS NULL AND position IS NULL) AS scheduled,
    count(*) FILTER (WHERE state = 'unconfirmed') AS unconfirmed,
    count(*) FILTER (WHERE lost) AS lost,
    min(finished_at) FILTER (WHERE lost) AS oldest_lost_at,
    min(due_at) FILTER (WHERE finished_at IS NULL AND position IS NOT NULL) AS oldest_waiting_at,
    min(finished_at) FILTER (WHERE state = 'unconfirmed') AS oldest_unconfirmed_at
  FROM (
    SELECT * FROM jobs WHERE finished_at IS NULL
    UNION ALL
    SELECT * FROM jobs WHERE lost
    UNION ALL
    SELECT * FROM jobs
    WHERE state = 'unconfirmed' AND NOT lost AND acknowledged_at IS NULL AND reprint IS NULL
      AND id = ANY(ARRAY(SELECT subject::uuid FROM events WHERE type = 'job.unconfirmed'))
  ) unsettled
  WHERE ${SELECTED} AND printer_id > $5 AND origin -> 'notice' IS NULL
  GROUP BY printer_id, store_id ORDER BY printer_id LIMIT $6`;

const THIS_HOUR = `date_trunc('hour', now(), 'UTC')`;

const HOURLY = `
  WITH steps AS (
    SELECT ago, ${THIS_HOUR} - ((ago + 1) * $6::int - 1) * interval '1 hour' AS hour
    FROM generate_series(0, ($5::int - 1) / $6) ago
  ), sums AS (
    SELECT (date_part('epoch', ${THIS_HOUR} - date_trunc('hour', finished_at, 'UTC')) / 3600)::int / $6 AS ago,
      ${finalStates.map((state) => `count(*) FILTER (WHERE state = '${state}') AS ${state}`).join()},
      sum(paper_length) FILTER (WHERE state IN ('printed', 'sent')) AS paper,
      percentile_disc(ARRAY[0.5, 0.95]) WITHIN GROUP (ORDER BY extract(epoch FROM finished_at - due_at))
        FILTER (WHERE state IN ('printed', 'sent')) AS times
    FROM jobs WHERE finished_at >= (SELECT min(hour) FROM steps) AND kind <> 'action' AND ${SELECTED}
      AND (coalesce($7::text[], $8::text[]) IS NULL OR store_id = ANY($7) OR printer_id = ANY($8))
    GROUP BY 1
  )
  SELECT hour, ${finalStates.map((state) => `coalesce(${state}, 0) AS ${state}`).join()},
    coalesce(paper, 0) AS paper_used,
    CASE WHEN times IS NOT NULL THEN jsonb_build_object('median', times[1], 'p95', times[2]) END AS time_to_print
  FROM steps LEFT JOIN sums USING (ago) ORDER BY hour`;

const valuesOf = ({ stores, keyId, store, printer }: JobSelection): unknown[] => [
  stores,
  keyId,
  store,
  printer,
];

/** Counts over jobs. Prisma has neither filtered aggregates nor percentiles. */
@Injectable()
export class StatsRepository {
  constructor(private readonly database: Database) {}

  queues(selection: JobSelection, afterPrinter: string, limit: number): Promise<QueueRow[]> {
    return this.database.query<QueueRow>(QUEUES, ...valuesOf(selection), afterPrinter, limit);
  }

  hourly(selection: JobSelection, query: HourlyQuery): Promise<HourRow[]> {
    const { lastHours, step, stores, printers } = query;
    const values = [lastHours, step, stores?.split(','), printers?.split(',')];
    return this.database.query<HourRow>(HOURLY, ...valuesOf(selection), ...values);
  }
}
