import { Controller, Get, Query } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { finalStates } from '@tearbar/jobs';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, pageQuery } from '../http/paging';
import { Route } from '../http/route';
import { timestamp } from '../http/validation';

const place = { store: idSchema.optional(), printer: idSchema.optional() };
const queuesQuery = pageQuery.extend(place);
const hourlyQuery = z.strictObject({
  ...place,
  lastHours: z.coerce
    .number()
    .int()
    .min(1)
    .max(31 * 24)
    .default(24),
});

const queueSchema = z
  .object({
    printer: idSchema,
    store: idSchema,
    waiting: z.int().describe('Jobs that are due and not final.'),
    scheduled: z.int().describe('Jobs held for later.'),
    unconfirmed: z.int().describe('Unconfirmed jobs that nobody has acknowledged.'),
    oldestWaitingAt: timestamp.nullable().describe('When it became due.'),
    oldestUnconfirmedAt: timestamp.nullable(),
  })
  .meta({ id: 'Queue' });
const hourSchema = z
  .object({
    hour: timestamp,
    printed: z.int(),
    sent: z.int(),
    unconfirmed: z.int(),
    failed: z.int(),
    expired: z.int(),
    canceled: z.int(),
    paperUsed: z.int().describe('Millimetres.'),
    timeToPrint: z
      .object({ median: z.number(), p95: z.number() })
      .nullable()
      .describe('Seconds from due to printed.'),
  })
  .meta({ id: 'HourlyStats' });
type Queue = z.infer<typeof queueSchema>;
type Hour = z.infer<typeof hourSchema>;
/** As the database gives it, with dates for its times. */
type Stored<T> = {
  [K in keyof T]: K extends `${string}At` ? Date | null : K extends 'hour' ? Date : T[K];
};

const VISIBLE = `
  ($1::text[] IS NULL OR store_id = ANY($1)) AND ($2::uuid IS NULL OR key_id = $2)
  AND ($3::text IS NULL OR store_id = $3) AND ($4::text IS NULL OR printer_id = $4)`;

const QUEUES = `
  SELECT printer_id AS printer, store_id AS store,
    count(*) FILTER (WHERE finished_at IS NULL AND position IS NOT NULL) AS waiting,
    count(*) FILTER (WHERE finished_at IS NULL AND position IS NULL) AS scheduled,
    count(finished_at) AS unconfirmed,
    min(due_at) FILTER (WHERE finished_at IS NULL AND position IS NOT NULL) AS oldest_waiting_at,
    min(finished_at) AS oldest_unconfirmed_at
  FROM (
    SELECT * FROM jobs WHERE finished_at IS NULL
    UNION ALL
    SELECT * FROM jobs WHERE state = 'unconfirmed' AND acknowledged_at IS NULL
      AND id = ANY(ARRAY(SELECT subject::uuid FROM events WHERE type = 'job.unconfirmed'))
  ) unsettled
  WHERE ${VISIBLE} AND printer_id > $5
  GROUP BY printer_id, store_id ORDER BY printer_id LIMIT $6`;

const HOURLY = `
  WITH hours AS (
    SELECT date_trunc('hour', now(), 'UTC') - ago * interval '1 hour' AS hour
    FROM generate_series(0, $5 - 1) ago
  ), sums AS (
    SELECT date_trunc('hour', finished_at, 'UTC') AS hour,
      ${finalStates.map((state) => `count(*) FILTER (WHERE state = '${state}') AS ${state}`).join()},
      sum(paper_length) FILTER (WHERE state IN ('printed', 'sent')) AS paper,
      percentile_disc(ARRAY[0.5, 0.95]) WITHIN GROUP (ORDER BY extract(epoch FROM finished_at - due_at))
        FILTER (WHERE state IN ('printed', 'sent')) AS times
    FROM jobs WHERE finished_at >= (SELECT min(hour) FROM hours) AND kind <> 'action' AND ${VISIBLE}
    GROUP BY 1
  )
  SELECT hour, ${finalStates.map((state) => `coalesce(${state}, 0) AS ${state}`).join()},
    coalesce(paper, 0) AS paper_used,
    CASE WHEN times IS NOT NULL THEN jsonb_build_object('median', times[1], 'p95', times[2]) END AS time_to_print
  FROM hours LEFT JOIN sums USING (hour) ORDER BY hour`;

@Controller('v1/stats')
export class StatsController {
  constructor(private readonly database: Database) {}

  @Get('queues')
  @Route('Count the jobs that wait or need a look, by printer', {
    access: ['read'],
    answers: pageOf(queueSchema),
  })
  async queues(
    @CurrentCaller() caller: Caller,
    @Query({ schema: queuesQuery })
    { store, printer, cursor = '', limit }: z.infer<typeof queuesQuery>,
  ): Promise<Page<Queue>> {
    const rows = await this.database.query<Stored<Queue>>(
      QUEUES,
      ...[caller.stores, caller.onlyJobsOf, store, printer, cursor, limit + 1],
    );
    const data = rows.slice(0, limit).map((row) => ({
      ...row,
      oldestWaitingAt: row.oldestWaitingAt?.toISOString() ?? null,
      oldestUnconfirmedAt: row.oldestUnconfirmedAt?.toISOString() ?? null,
    }));
    return { data, next: rows.length > limit ? (data.at(-1)?.printer ?? null) : null };
  }

  @Get('hourly')
  @Route('Count tickets, paper and time to print, by hour', {
    access: ['read'],
    answers: pageOf(hourSchema),
  })
  async hourly(
    @CurrentCaller() caller: Caller,
    @Query({ schema: hourlyQuery }) { store, printer, lastHours }: z.infer<typeof hourlyQuery>,
  ): Promise<Page<Hour>> {
    const rows = await this.database.query<Stored<Hour>>(
      HOURLY,
      ...[caller.stores, caller.onlyJobsOf, store, printer, lastHours],
    );
    return { data: rows.map((row) => ({ ...row, hour: row.hour.toISOString() })), next: null };
  }
}
