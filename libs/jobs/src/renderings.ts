import type { Database } from '@tearbar/database';
import type { Bus } from '@tearbar/messaging';
import type { Framing } from '@tearbar/protocol';
import { type Job, JOB_COLUMNS } from './job';

export type Unrendered = Job & { content: Buffer };

export interface Compiled {
  job: Job;
  bytes: Uint8Array;
  framing: Framing;
  renderedFor: { profile: string; overrides: unknown };
  warnings: Job['warnings'];
  /** In millimetres. */
  paperLength: number;
  /** What the printer's flash holds once these bytes have printed, if they change that. */
  storedLogos?: unknown;
}

const UNRENDERED = `
  SELECT ${JOB_COLUMNS}, content FROM jobs
  WHERE id = ANY($1) AND state = 'queued' AND position IS NOT NULL
  ORDER BY position`;

const SAVE = `
  WITH compiled AS (
    SELECT *, ($2::bytea[])[turn + 1] AS bytes FROM jsonb_to_recordset($1) AS (
      id uuid, turn int, attempt int, framing jsonb, "renderedFor" jsonb, warnings jsonb,
      "storedLogos" jsonb, "paperLength" int)
  ), wanted AS MATERIALIZED (
    SELECT compiled.* FROM compiled JOIN jobs USING (id, attempt)
    WHERE state = 'queued' ORDER BY id FOR UPDATE OF jobs
  ), saved AS (
    UPDATE jobs j SET
      version = version + 1, state = 'rendered', reasons = '{}', changed_at = greatest(changed_at, $3),
      retry_at = NULL, render_tries = 0, bytes = w.bytes, framing = w.framing,
      rendered_for = w."renderedFor", warnings = w.warnings, stored_logos = w."storedLogos",
      paper_length = w."paperLength"
    FROM wanted w WHERE j.id = w.id
    RETURNING j.id, store_id, printer_id, state, reasons, changed_at
  )
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT 'job.rendered', store_id, id,
    jsonb_build_object('state', state, 'printer', printer_id, 'reasons', reasons), changed_at
  FROM saved`;

/** The renderer's two ends: the jobs that wait for it, and what it makes of them. */
export class Renderings {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  /** Those of `ids` that are due and not rendered yet. */
  load(ids: string[]): Promise<Unrendered[]> {
    return this.database.keyed.query<Unrendered>(UNRENDERED, ids);
  }

  /** Counted beforehand, so that a job which takes the process down is counted too. */
  async countTry(id: string): Promise<number> {
    const [row] = await this.database.query<{ renderTries: number }>(
      'UPDATE jobs SET render_tries = render_tries + 1 WHERE id = $1 RETURNING render_tries',
      id,
    );
    return row?.renderTries ?? 0;
  }

  /** Passes over any job that was moved or ended while it was being compiled. */
  async save(compiled: Compiled[]): Promise<void> {
    if (compiled.length === 0) return;
    const rows = compiled.map(({ job: { id, attempt }, bytes, ...rest }, turn) => ({
      id,
      attempt,
      turn,
      ...rest,
    }));
    const bytes = compiled.map((each) => each.bytes);
    const json = JSON.stringify(rows, (_key, value: unknown) =>
      typeof value === 'string' ? storable(value) : value,
    );
    await this.database.keyed.query(SAVE, json, bytes, new Date());
    this.bus.publish('events');
  }
}

/** A warning may quote a user's text, and PostgreSQL holds neither NUL nor half a surrogate pair. */
export const storable = (text: string): string => text.replace(/[\0\p{Cs}]/gu, '\ufffd');
