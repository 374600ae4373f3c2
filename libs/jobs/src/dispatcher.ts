import type { Database } from '@tearbar/database';
import type { Mqtt } from '@tearbar/messaging';
import type { Down } from '@tearbar/protocol';
import { Batcher } from '@tearbar/runtime';
import type { Job } from './job';

/** How many of a printer's offers may be unanswered at once. */
const WINDOW = 100;
const REPEAT = `interval '4 seconds'`;
/** A large offer gets longer before it is repeated, as on a line of this many bytes a second. */
const SLOW_LINE = 20_000;

/**
 * Offers the rendered jobs at the head of each line, up to the first that is not ready, and repeats
 * the offers that are overdue. Each names the one before it that the agent may still lack. An offer
 * is recorded before it is sent, since from then on the agent may be printing it.
 */
const OFFER = `
  WITH line AS (
    SELECT head.*, a.id AS agent, a.session, a.journal
    FROM printers p JOIN agents a ON a.id = p.agent_id AND a.online, LATERAL (
      SELECT j.id, j.attempt, j.retry_at, coalesce(lag(j.position) OVER ahead, 0) AS after,
        bool_or(j.state = 'queued' OR j.journal <> a.journal) OVER ahead AS blocked
      FROM jobs j
      WHERE j.finished_at IS NULL AND j.printer_id = p.id AND j.position IS NOT NULL
        AND j.state IN ('queued', 'rendered') AND coalesce(j.agent_id, a.id) = a.id
      WINDOW ahead AS (ORDER BY j.position) ORDER BY j.position LIMIT ${WINDOW}
    ) head
    WHERE p.id = ANY($1) AND blocked IS NOT TRUE AND coalesce(head.retry_at <= now(), true)
  ), due AS MATERIALIZED (
    SELECT line.* FROM line JOIN jobs j USING (id, attempt)
    WHERE j.state = 'rendered' AND j.recall IS NULL AND coalesce(j.retry_at <= now(), true)
    ORDER BY id FOR UPDATE OF j
  ), offered AS (
    UPDATE jobs j SET
      version = version + 1, agent_id = due.agent, journal = due.journal,
      retry_at = now() + ${REPEAT} + length(bytes) / ${SLOW_LINE} * interval '1 second'
    FROM due WHERE j.id = due.id
    RETURNING due.agent, due.session, due.after, j.id AS job, j.attempt, j.printer_id AS printer,
      j.position, j.expires_at, j.bytes, j.framing
  )
  SELECT * FROM offered ORDER BY position`;

const RECALL = `
  WITH due AS MATERIALIZED (
    SELECT j.id, a.session FROM jobs j
    JOIN agents a ON a.id = j.agent_id AND a.journal = j.journal AND a.online
    WHERE j.finished_at IS NULL AND j.printer_id = ANY($1) AND j.recall IS NOT NULL
      AND coalesce(j.retry_at <= now(), true)
    ORDER BY j.id FOR UPDATE OF j
  ), recalled AS (
    UPDATE jobs j SET retry_at = now() + ${REPEAT} FROM due WHERE j.id = due.id
    RETURNING j.agent_id AS agent, due.session, j.id AS job, j.attempt, j.printer_id AS printer,
      j.position, j.recall = 'reroute' AND j.state = 'printing' AS even_if_started,
      (SELECT coalesce(max(position), 0) FROM jobs ahead
       WHERE ahead.finished_at IS NULL AND ahead.printer_id = j.printer_id
         AND ahead.state = 'rendered' AND ahead.agent_id = j.agent_id
         AND ahead.position < j.position) AS after
  )
  SELECT * FROM recalled ORDER BY position`;

const FORGET_SENT = `
  UPDATE jobs SET retry_at = NULL WHERE id = ANY(ARRAY(
    SELECT id FROM jobs WHERE id = ANY($1) AND retry_at IS NOT NULL AND agent_id IS NOT NULL
    ORDER BY id FOR UPDATE))`;

type Row<T extends 'offer' | 'recall'> = Omit<Down<T>, 'type' | 'bytes' | 'expiresAt'> & {
  agent: string;
};

/** Sends agents what they lack. Safe to call at any time, from any process, however often. */
export class Dispatcher {
  private readonly resends = new Batcher(async (jobs: Job[]) => {
    await this.database.keyed.query(
      FORGET_SENT,
      jobs.map(({ id }) => id),
    );
    await this.dispatch([...new Set(jobs.map(({ printerId }) => printerId))]);
    return undefined;
  });

  constructor(
    private readonly database: Database,
    private readonly mqtt: Mqtt,
  ) {}

  async offer(printers: string[]): Promise<void> {
    // An offer that cannot be sent would still bind the job to its agent.
    if (printers.length === 0 || this.mqtt.connectedAt === undefined) return;
    const rows = await this.database.keyed.query<Row<'offer'> & { bytes: Buffer; expiresAt: Date }>(
      OFFER,
      printers,
    );
    for (const { agent, bytes, expiresAt, ...offer } of rows) {
      const message = { ...offer, bytes: bytes.toString('base64'), expiresAt: +expiresAt };
      this.mqtt.send(agent, { type: 'offer', ...message });
    }
  }

  /** Sends these jobs' offers and recalls now, also those that are not due to be repeated. */
  async resend(jobs: Job[]): Promise<void> {
    await Promise.all(jobs.map((job) => this.resends.add(job)));
  }

  /** Recalls first, so that nothing new starts ahead of them. */
  async dispatch(printers: string[]): Promise<void> {
    if (printers.length === 0) return;
    for (const { agent, ...recall } of await this.database.keyed.query<Row<'recall'>>(
      RECALL,
      printers,
    )) {
      this.mqtt.send(agent, { type: 'recall', ...recall });
    }
    await this.offer(printers);
  }
}
