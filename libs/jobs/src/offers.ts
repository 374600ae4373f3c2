/** The statements that offer jobs. An offer is recorded before it is sent: from then on it may print. */
import type { Down } from '@tearbar/protocol';

/** How many of a printer's offers may be unanswered at once. */
const WINDOW = 100;
export const REPEAT = `interval '4 seconds'`;
/** A large offer gets longer before it is repeated, as on a line of this many bytes a second. */
const SLOW_LINE = 20_000;

const repeatAt = (bytes: string): string =>
  `now() + ${REPEAT} + length(${bytes}) / ${SLOW_LINE} * interval '1 second'`;

/**
 * The jobs that the agents of the printers in $1 may lack, from the head of each line up to the
 * first that is `unready`. Each names the one before it.
 */
const headsOfLines = (unready: string): string => `
  SELECT head.*, a.id AS agent, a.session, a.journal
  FROM printers p JOIN agents a ON a.id = p.agent_id AND a.online, LATERAL (
    SELECT j.id, j.attempt, j.retry_at, coalesce(lag(j.position) OVER ahead, 0) AS after,
      bool_or(${unready} OR j.journal <> a.journal) OVER ahead AS blocked
    FROM jobs j
    WHERE j.finished_at IS NULL AND j.printer_id = p.id AND j.position IS NOT NULL
      AND j.state IN ('queued', 'rendered') AND coalesce(j.agent_id, a.id) = a.id
    WINDOW ahead AS (ORDER BY j.position) ORDER BY j.position LIMIT ${WINDOW}
  ) head
  WHERE p.id = ANY($1) AND blocked IS NOT TRUE`;

/** Offers the rendered jobs whose turn has come, and repeats the offers that are overdue. */
export const OFFER = `
  WITH due AS MATERIALIZED (
    SELECT line.* FROM (${headsOfLines(`j.state = 'queued'`)}) line JOIN jobs j USING (id, attempt)
    WHERE coalesce(line.retry_at <= now(), true)
      AND j.state = 'rendered' AND j.recall IS NULL AND coalesce(j.retry_at <= now(), true)
    ORDER BY id FOR UPDATE OF j
  ), offered AS (
    UPDATE jobs j SET
      version = version + 1, agent_id = due.agent, journal = due.journal, retry_at = ${repeatAt('bytes')}
    FROM due WHERE j.id = due.id
    RETURNING due.agent, due.session, due.after, j.id AS job, j.attempt, j.printer_id AS printer,
      j.position, j.expires_at, j.bytes, j.framing
  )
  SELECT * FROM offered ORDER BY position`;

/**
 * Saves compiled jobs, but for those that were moved or ended meanwhile. The same write offers
 * those that no other job holds up, which is nearly all.
 */
export const SAVE_AND_OFFER = `
  WITH compiled AS (
    SELECT *, ($3::bytea[])[turn + 1] AS bytes FROM jsonb_to_recordset($2) AS (
      id uuid, turn int, attempt int, framing jsonb, "renderedFor" jsonb, warnings jsonb,
      "storedLogos" jsonb, "paperLength" int)
  ), wanted AS MATERIALIZED (
    SELECT compiled.* FROM compiled JOIN jobs USING (id, attempt)
    WHERE state = 'queued' ORDER BY id FOR UPDATE OF jobs
  ), line AS MATERIALIZED (
    ${headsOfLines('j.agent_id IS NULL AND j.id NOT IN (SELECT id FROM wanted)')}
  ), saved AS (
    UPDATE jobs j SET
      version = version + 1, state = 'rendered', reasons = '{}', changed_at = greatest(changed_at, $4),
      render_tries = 0, bytes = w.bytes, framing = w.framing, rendered_for = w."renderedFor",
      warnings = w.warnings, stored_logos = w."storedLogos", paper_length = w."paperLength",
      agent_id = line.agent, journal = line.journal,
      retry_at = CASE WHEN line.agent IS NOT NULL THEN ${repeatAt('w.bytes')} END
    FROM wanted w LEFT JOIN line USING (id) WHERE j.id = w.id
    RETURNING line.agent, line.session, line.after, w.turn, j.id, j.attempt, store_id, printer_id,
      position, expires_at, state, reasons, changed_at
  ), recorded AS (
    INSERT INTO events (type, store_id, subject, data, at)
    SELECT 'job.rendered', store_id, id,
      jsonb_build_object('state', state, 'printer', printer_id, 'reasons', reasons), changed_at
    FROM saved
  )
  SELECT agent, session, after, id AS job, attempt, printer_id AS printer, position, expires_at, turn,
    EXISTS (
      SELECT FROM jobs WHERE finished_at IS NULL AND printer_id = ANY($1) AND agent_id IS NULL
        AND position IS NOT NULL AND id NOT IN (SELECT id FROM wanted)
    ) AS others_wait
  FROM saved ORDER BY position`;

/** An offer as the database gives it. */
export type Offer = Omit<Down<'offer'>, 'type' | 'bytes' | 'expiresAt'> & {
  agent: string;
  bytes: Uint8Array;
  expiresAt: Date;
};

/** A job that `SAVE_AND_OFFER` saved. Without an agent, it was not offered. */
export type Saved = Omit<Offer, 'agent' | 'bytes' | 'framing'> & {
  agent: string | null;
  turn: number;
  othersWait: boolean;
};
