import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import type { TrackerSettings } from '../settings';

/** Small enough that no job waits for a statement's locks. */
const BATCH = 500;
const CUTOFF = `now() - $1 * interval '1 second'`;

/** One batch of the rows that match. Rows that another tracker has locked are left to it. */
const batch = (table: string, condition: string, key = 'id'): string => `
  WHERE ${key} = ANY(ARRAY(
    SELECT ${key} FROM ${table} t WHERE ${condition} LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))
  RETURNING true`;
const erase = (table: string, assignments: string, condition: string): string =>
  `UPDATE ${table} SET ${assignments} ${batch(table, condition)}`;
const prune = (table: string, condition: string, key?: string): string =>
  `DELETE FROM ${table} ${batch(table, condition, key)}`;
/** For a column whose index is on this expression. */
const oldestBy = (column: string): string =>
  `${column} AT TIME ZONE 'UTC' < (${CUTOFF}) AT TIME ZONE 'UTC' ORDER BY ${column} AT TIME ZONE 'UTC'`;
const noJobs = (condition = 'true'): string =>
  `NOT EXISTS (SELECT FROM jobs WHERE group_id = t.id AND ${condition})`;
const pruneDeliveries = (receivers: string, column: string): string =>
  prune(
    'webhook_deliveries',
    `id IN (SELECT oldest.id FROM ${receivers} r, LATERAL (
       SELECT id FROM webhook_deliveries WHERE ${column} = r.id AND state <> 'pending'
       ORDER BY id LIMIT ${BATCH}) oldest)
     AND state <> 'pending' AND created_at < ${CUTOFF}`,
  );

type Period = keyof TrackerSettings['retention'] | 'reports' | 'idempotency' | 'none';

const RULES: Record<Period, string[]> = {
  contents: [
    // Warnings and messages may quote the ticket.
    erase(
      'jobs',
      `content = NULL, bytes = NULL, warnings = '[]', message = NULL, version = version + 1`,
      `finished_at < ${CUTOFF} AND content IS NOT NULL ORDER BY finished_at`,
    ),
    erase(
      'orders',
      'details = NULL',
      `changed_at < ${CUTOFF} AND details IS NOT NULL AND ${noJobs('content IS NOT NULL')}`,
    ),
  ],
  history: [
    // The job that wrote a printer's logos is the record of what its flash holds. A lost
    // ticket stays until someone has dealt with it.
    prune(
      'jobs',
      `finished_at < ${CUTOFF} AND NOT lost AND NOT EXISTS (
         SELECT FROM printers WHERE id = t.printer_id AND logos_job_id = t.id)
       ORDER BY finished_at`,
    ),
    prune('orders', `changed_at < ${CUTOFF} AND ${noJobs()}`),
    prune('broadcasts', `created_at < ${CUTOFF} AND ${noJobs()}`),
    // From the oldest on, which needs no index by time, and none that webhooks are still owed.
    prune(
      'events',
      `id = ANY(ARRAY(SELECT id FROM events ORDER BY id LIMIT ${BATCH})) AND at < ${CUTOFF}
       AND id <= (SELECT min(last) FROM event_cursors)`,
    ),
    pruneDeliveries('webhooks', 'webhook_id'),
    pruneDeliveries('channels', 'channel_id'),
    prune('alerts', `resolved_at < ${CUTOFF}`),
    prune('commands', `finished_at < ${CUTOFF} AND rollout_id IS NULL`),
    prune('rollouts', `finished_at < ${CUTOFF}`),
  ],
  reports: [
    prune('ticket_totals', oldestBy('start_at'), 'ctid'),
    prune('printer_outages', oldestBy('ended_at')),
  ],
  audit: [prune('audit_entries', `at < ${CUTOFF}`)],
  // The table's key has two columns, so its rows are named by their place.
  idempotency: [prune('idempotency_keys', `created_at < ${CUTOFF}`, 'ctid')],
  none: [
    prune('sessions', `expires_at < ${CUTOFF}`, 'hash'),
    prune('invitations', `expires_at < ${CUTOFF}`, 'hash'),
    prune('throttles', `next_at < ${CUTOFF} - interval '1 day'`, 'name'),
  ],
};

/** Works in batches that skip locked rows, which Prisma cannot express. */
@Injectable()
export class RetentionRepository {
  constructor(private readonly database: Database) {}

  /** Erases or removes all that is older than its period's `seconds`, unless it is told to stop. */
  async applyRules(seconds: Record<Period, number>, stop: AbortSignal): Promise<void> {
    for (const [period, statements] of Object.entries(RULES)) {
      for (const statement of statements) {
        for (let more = true; more && !stop.aborted;)
          more = (await this.database.query(statement, seconds[period as Period])).length > 0;
      }
    }
  }
}
