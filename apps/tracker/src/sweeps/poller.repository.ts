import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { Database } from '@tearbar/database';
import { holderOf } from '@tearbar/jobs';
import { NOT_POLLING, SILENCE_MARGIN_SECONDS } from '@tearbar/polling';
import type { Attempt } from '@tearbar/protocol';

/** A printer has a minute for a job. This adds time for its result to arrive. */
const RESULT_SECONDS = 75;
/** For a job that is long enough to need more. */
const SLOWEST_MM_A_SECOND = 20;

const ALLOWED_SILENCE = `(2 * r.interval + ${SILENCE_MARGIN_SECONDS}) * interval '1 second'`;

/** $1 is how long the printers could have been heard. No more silence than that counts against them. */
const MARK_SILENT_OFFLINE = `
  WITH forgotten AS (
    DELETE FROM heard_pollers WHERE id = ANY(ARRAY(
      SELECT id FROM heard_pollers WHERE until <= now() FOR UPDATE SKIP LOCKED))
  ), silent AS (
    SELECT r.printer_id FROM pollers r JOIN printers p ON p.id = r.printer_id
    WHERE p.state <> 'offline' AND r.seen_at + ${ALLOWED_SILENCE} <= now()
      AND ${ALLOWED_SILENCE} <= $1 * interval '1 ms'
    EXCEPT
    SELECT unnest(printers) FROM heard_pollers WHERE until > now()
  ), gone AS (
    UPDATE printers SET
      state = 'offline', reasons = '{${NOT_POLLING}}', message = NULL, status_at = now(),
      unable_since = coalesce(unable_since, now())
    WHERE id = ANY(ARRAY(
      SELECT id FROM printers WHERE id = ANY(ARRAY(SELECT printer_id FROM silent))
        AND state <> 'offline' AND agent_id IS NULL FOR NO KEY UPDATE SKIP LOCKED))
    RETURNING id, store_id, state, reasons
  )
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT 'printer.status', store_id, id, jsonb_build_object('state', state, 'reasons', reasons), now()
  FROM gone
  RETURNING id`;

const WITHOUT_RESULT = `
  SELECT j.id AS job, j.attempt, j.agent_id AS agent
  FROM jobs j LEFT JOIN pollers r ON r.printer_id = j.printer_id
  WHERE j.finished_at IS NULL AND j.state = 'printing' AND starts_with(j.agent_id, '${holderOf('')}')
    AND greatest(j.changed_at + coalesce(j.paper_length, 0) / ${SLOWEST_MM_A_SECOND} * interval '1 second', r.busy_at)
      + interval '${RESULT_SECONDS} seconds' <= now()`;

@Injectable()
export class PollerRepository {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  async markSilentOffline(awakeMs: number): Promise<void> {
    const events = await this.database.query(MARK_SILENT_OFFLINE, Math.floor(awakeMs));
    if (events.length > 0) this.bus.publish('events');
  }

  /** The fetched jobs whose result is overdue, each with the name under which it is held. */
  withoutResult(): Promise<(Attempt & { agent: string })[]> {
    return this.database.query(WITHOUT_RESULT);
  }
}
