/**
 * The statements that offer jobs to agents and recall them. An offer is recorded before it is sent,
 * because from then on the job may print.
 */
import type { Agent, Database, Job as JobRow } from '@tearbar/database';
import type { Down, Framing } from '@tearbar/protocol';
import { type RenderedJob, storable } from './rendering';

/** The largest job that goes inside its offer. An agent fetches a larger one in pieces. */
const LARGEST_IN_OFFER = 8 * 1024;
/** An agent that cannot take pieces is sent the jobs above this size one at a time. */
export const LARGE_JOB = 32 * 1024;

/**
 * How many bytes of offers may be unanswered. An agent's allowance is divided among its printers,
 * so which jobs fit follows from one queue alone, and every replica comes to the same answer.
 */
const UNANSWERED_BYTES = { agent: 256 * 1024, printer: 24 * 1024 };
/** About what an offer takes without its job. */
const OFFER_BYTES = 500;
/** How many of a printer's offers, and how many of its recalls, may be unanswered. */
const MOST_UNANSWERED = 100;

const REPEAT = `interval '4 seconds'`;
/** An agent of 0.1.0 hangs up on a message that takes longer than this to arrive. */
const LARGE_REPEAT = `interval '25 seconds'`;

/** The jobs of printer `p` that its agent `a` has not yet reported on, or has lost with its journal. */
const UNDELIVERED = `
  j.finished_at IS NULL AND j.printer_id = p.id AND j.position IS NOT NULL
  AND (j.state IN ('queued', 'rendered') OR j.journal <> a.journal)
  AND coalesce(j.agent_id, a.id) = a.id`;

/**
 * The jobs that may be on their way to the printers in $1: each queue from its front, up to the
 * first job that is `unready`, expired or past the allowance. Each names the one before it.
 */
const offerable = (unready: string, size: string): string => `
  SELECT front.*, a.id AS agent, a.session, a.journal, a.takes_pieces
  FROM printers p JOIN agents a ON a.id = p.agent_id AND a.online, LATERAL (
    SELECT least(${UNANSWERED_BYTES.printer}, ${UNANSWERED_BYTES.agent} / greatest(count(*), 1))
      AS allowance
    FROM printers WHERE agent_id = a.id
  ) share, LATERAL (
    SELECT j.id, j.attempt, j.session AS sent_in, fit.in_offer,
      coalesce(lag(j.position) OVER ahead, 0) AS after,
      sum(CASE WHEN fit.in_offer THEN whole.bytes ELSE ${OFFER_BYTES} END) OVER ahead AS unanswered,
      bool_or(${unready} OR j.journal <> a.journal OR j.expires_at <= now()
        OR NOT a.takes_pieces AND job.size > ${LARGE_JOB}) OVER ahead AS blocked
    FROM jobs j,
      LATERAL (SELECT ${size} AS size) job,
      LATERAL (SELECT ${OFFER_BYTES} + job.size * 4 / 3 AS bytes) whole,
      LATERAL (SELECT NOT a.takes_pieces
        OR job.size <= ${LARGEST_IN_OFFER} AND whole.bytes <= allowance AS in_offer) fit
    WHERE ${UNDELIVERED}
    WINDOW ahead AS (ORDER BY j.position) ORDER BY j.position LIMIT ${MOST_UNANSWERED}
  ) front
  WHERE p.id = ANY($1) AND blocked IS NOT TRUE AND (after = 0 OR unanswered <= allowance)`;

const OFFER_COLUMNS = `
  due.agent, due.session, due.after, j.id AS job, j.attempt, j.printer_id AS printer, j.position,
  j.expires_at, length(j.bytes) AS size`;

/**
 * Offers the jobs that have not been sent in their agent's present session. Of those that have,
 * only the first of a queue is repeated, and without its bytes if the agent can fetch them: on a
 * slow line they are more likely to be late than lost.
 */
const OFFER = `
  WITH due AS MATERIALIZED (
    SELECT q.*, q.in_offer AND NOT (q.takes_pieces AND j.session IS NOT DISTINCT FROM q.session)
      AS with_bytes
    FROM (${offerable(`j.state = 'queued'`, 'length(j.bytes)')}) q JOIN jobs j USING (id, attempt)
    WHERE (q.sent_in IS DISTINCT FROM q.session OR q.after = 0)
      AND j.state = 'rendered' AND j.recall IS NULL
      AND (j.session IS DISTINCT FROM q.session OR q.after = 0 AND coalesce(j.retry_at <= now(), true))
    ORDER BY id FOR UPDATE OF j
  ), offered AS (
    UPDATE jobs j SET
      version = version + 1, agent_id = due.agent, journal = due.journal, session = due.session,
      retry_at = least(j.expires_at, now() + ${REPEAT})
    FROM due WHERE j.id = due.id
    RETURNING ${OFFER_COLUMNS},
      CASE WHEN with_bytes THEN j.bytes END AS bytes, CASE WHEN with_bytes THEN j.framing END AS framing
  )
  SELECT * FROM offered ORDER BY position`;

/**
 * Saves rendered jobs, but for those that were moved or ended meanwhile. The same write offers
 * those that no other job holds up, which is nearly all. $5 has each job's size by its id.
 */
const SAVE_AND_OFFER = `
  WITH rendered AS (
    SELECT *, ($3::bytea[])[index + 1] AS bytes FROM jsonb_to_recordset($2) AS (
      id uuid, index int, attempt int, framing jsonb, "renderedFor" jsonb, warnings jsonb,
      "storedLogos" jsonb, "paperLength" int)
  ), wanted AS MATERIALIZED (
    SELECT rendered.* FROM rendered JOIN jobs USING (id, attempt)
    WHERE state = 'queued' ORDER BY id FOR UPDATE OF jobs
  ), due AS MATERIALIZED (
    ${offerable(
      'j.agent_id IS NULL AND j.id NOT IN (SELECT id FROM wanted)',
      'coalesce(($5::jsonb ->> j.id::text)::int, length(j.bytes))',
    )}
  ), saved AS (
    UPDATE jobs j SET
      version = version + 1, state = 'rendered', reasons = '{}', changed_at = greatest(changed_at, $4),
      render_tries = 0, bytes = w.bytes, framing = w.framing, rendered_for = w."renderedFor",
      warnings = w.warnings, stored_logos = w."storedLogos", paper_length = w."paperLength",
      agent_id = due.agent, journal = due.journal, session = due.session, large_sends = 0,
      retry_at = CASE WHEN due.agent IS NOT NULL THEN least(j.expires_at, now() + ${REPEAT}) END
    FROM wanted w LEFT JOIN due USING (id) WHERE j.id = w.id
    RETURNING ${OFFER_COLUMNS}, due.in_offer, w.index, store_id, state, reasons, changed_at
  ), recorded AS (
    INSERT INTO events (type, store_id, subject, data, at)
    SELECT 'job.rendered', store_id, job,
      jsonb_build_object('state', state, 'printer', printer, 'reasons', reasons), changed_at
    FROM saved
  )
  SELECT agent, session, after, job, attempt, printer, position, expires_at, size, in_offer, index,
    EXISTS (
      SELECT FROM jobs WHERE finished_at IS NULL AND printer_id = ANY($1) AND agent_id IS NULL
        AND position IS NOT NULL AND id NOT IN (SELECT id FROM wanted)
    ) AS others_wait
  FROM saved ORDER BY position`;

/**
 * Offers one large job, whole, to an agent that cannot take pieces and has no other on its way.
 * The wait grows with each connection that ends under it, and the store's tickets pass meanwhile.
 */
const OFFER_LARGE = `
  WITH due AS MATERIALIZED (
    SELECT j.id, a.id AS agent, a.session, a.journal, 0 AS after,
      greatest(1, j.large_sends + (j.session IS DISTINCT FROM a.session)::int) AS sends
    FROM printers p JOIN agents a ON a.id = p.agent_id AND a.online AND NOT a.takes_pieces,
      LATERAL (SELECT j.id FROM jobs j WHERE ${UNDELIVERED} ORDER BY j.position LIMIT 1) front
      JOIN jobs j USING (id)
    WHERE p.id = ANY($1) AND j.state = 'rendered' AND length(j.bytes) > ${LARGE_JOB}
      AND j.recall IS NULL AND j.expires_at > now() AND coalesce(j.journal = a.journal, true)
      AND coalesce(j.retry_at <= now(), true)
      AND NOT EXISTS (
        SELECT FROM printers sibling JOIN jobs other ON other.printer_id = sibling.id
        WHERE sibling.agent_id = a.id AND other.finished_at IS NULL AND other.state = 'rendered'
          AND other.large_sends > 0 AND other.session = a.session AND other.retry_at > now())
    ORDER BY j.large_sends, j.id LIMIT 1 FOR UPDATE OF j
  )
  UPDATE jobs j SET
    version = version + 1, agent_id = due.agent, journal = due.journal, session = due.session,
    large_sends = due.sends, retry_at = least(j.expires_at, now() + due.sends * ${LARGE_REPEAT})
  FROM due WHERE j.id = due.id
  RETURNING ${OFFER_COLUMNS}, j.bytes, j.framing`;

/** An offer that has expired unanswered is recalled too, since only its agent knows if it arrived. */
const IS_RECALLED = `
  (j.recall IS NOT NULL OR j.state = 'rendered' AND j.agent_id IS NOT NULL AND j.expires_at <= now())`;

const RECALL = `
  WITH due AS MATERIALIZED (
    SELECT j.id, a.session
    FROM (SELECT DISTINCT unnest($1::text[]) AS id) p, LATERAL (
      SELECT j.id FROM jobs j WHERE j.finished_at IS NULL AND j.printer_id = p.id AND ${IS_RECALLED}
      ORDER BY j.position LIMIT ${MOST_UNANSWERED}
    ) front JOIN jobs j USING (id)
    JOIN agents a ON a.id = j.agent_id AND a.journal = j.journal AND a.online
    WHERE j.finished_at IS NULL AND ${IS_RECALLED}
      AND (j.session IS DISTINCT FROM a.session OR coalesce(j.retry_at <= now(), true))
    ORDER BY j.id FOR UPDATE OF j
  ), recalled AS (
    UPDATE jobs j SET retry_at = now() + ${REPEAT}, session = due.session FROM due WHERE j.id = due.id
    RETURNING j.agent_id AS agent, due.session, j.id AS job, j.attempt, j.printer_id AS printer,
      j.position, j.recall IN ('reroute', 'move') AND j.state = 'printing' AS even_if_started,
      j.recall IS NOT DISTINCT FROM 'reroute' AND j.on_unconfirmed = 'leave' AS only_if_cleared,
      (SELECT coalesce(max(position), 0) FROM jobs ahead
       WHERE ahead.finished_at IS NULL AND ahead.printer_id = j.printer_id
         AND ahead.state = 'rendered' AND ahead.agent_id = j.agent_id
         AND ahead.position < j.position) AS after
  )
  SELECT * FROM recalled ORDER BY position`;

const WITH_UNSENT = `
  SELECT DISTINCT printer_id FROM jobs
  WHERE finished_at IS NULL AND printer_id = ANY($1) AND (state = 'rendered' OR recall IS NOT NULL)
    AND coalesce(retry_at <= now(), true)`;

interface Addressed {
  agent: Agent['id'];
}

/** Without its bytes and framing, the agent fetches the job in pieces. */
export interface Offer
  extends
    Addressed,
    Omit<Down<'offer-in-pieces'>, 'type' | 'expiresAt'>,
    Pick<JobRow, 'expiresAt'> {
  bytes: Uint8Array | null;
  framing: Framing | null;
}

export type Recall = Addressed & Omit<Down<'recall'>, 'type'>;

/** A job that was saved. Without an agent, it was not offered. */
type SavedRow = Omit<Offer, 'agent' | 'bytes' | 'framing'> & {
  agent: Agent['id'] | null;
  inOffer: boolean;
  index: number;
  othersWait: boolean;
};

export class OfferRepository {
  constructor(private readonly database: Database) {}

  /** Saves the jobs, and offers those of `printers`. `othersWait` says that `offer` may find more. */
  async saveAndOffer(
    rendered: RenderedJob[],
    printers: string[],
  ): Promise<{ offers: Offer[]; othersWait: boolean }> {
    const rows = rendered.map(({ job: { id, attempt }, bytes, ...rest }, index) => ({
      id,
      attempt,
      index,
      ...rest,
    }));
    const saved = await this.database.jobPool.query<SavedRow>(
      SAVE_AND_OFFER,
      printers,
      JSON.stringify(rows, (_key, value: unknown) =>
        typeof value === 'string' ? storable(value) : value,
      ),
      rendered.map(({ bytes }) => bytes),
      new Date(),
      JSON.stringify(Object.fromEntries(rendered.map(({ job, bytes }) => [job.id, bytes.length]))),
    );
    const offers = saved.flatMap(({ agent, inOffer, index, othersWait, ...offer }): Offer[] => {
      const { bytes, framing } = rendered[index] as RenderedJob;
      return agent === null ? [] : [{ agent, bytes: inOffer ? bytes : null, framing, ...offer }];
    });
    // The job ahead or behind may have been saved in the same moment, unseen by that statement.
    const othersWait = saved.length < rendered.length || saved.some((row) => row.othersWait);
    return { offers, othersWait };
  }

  offer(printers: string[]): Promise<Offer[]> {
    return this.database.jobPool.query<Offer>(OFFER, printers);
  }

  async offerLarge(printers: string[]): Promise<Offer | undefined> {
    return (await this.database.jobPool.query<Offer>(OFFER_LARGE, printers))[0];
  }

  recall(printers: string[]): Promise<Recall[]> {
    return this.database.jobPool.query<Recall>(RECALL, printers);
  }

  /** Those of `printers` that have an offer or a recall to be sent or repeated. */
  async withUnsent(printers: string[]): Promise<string[]> {
    const rows = await this.database.jobPool.query<Pick<JobRow, 'printerId'>>(
      WITH_UNSENT,
      printers,
    );
    return rows.map(({ printerId }) => printerId);
  }
}
