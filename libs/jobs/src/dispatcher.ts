import type { Database } from '@tearbar/database';
import type { Bus } from '@tearbar/bus';
import type { BrokerClient } from '@tearbar/broker';
import type { Down } from '@tearbar/protocol';
import { Batcher } from '@tearbar/runtime';
import { type Compiled, storable } from './rendering';
import type { Job } from './job';
import { OFFER, type Offer, REPEAT, SAVE_AND_OFFER, type Saved } from './offers';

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
      j.position, j.recall IN ('reroute', 'move') AND j.state = 'printing' AS even_if_started,
      j.recall = 'reroute' AND j.on_unconfirmed = 'leave' AS only_if_cleared,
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

type Recall = Omit<Down<'recall'>, 'type'> & { agent: string };

/** Sends agents what they lack. Safe to call at any time, from any process, however often. */
export class Dispatcher {
  private readonly resends = new Batcher(async (jobs: Job[]) => {
    await this.database.jobPool.query(
      FORGET_SENT,
      jobs.map(({ id }) => id),
    );
    await this.dispatch([...new Set(jobs.map(({ printerId }) => printerId))]);
    return undefined;
  });

  constructor(
    private readonly database: Database,
    private readonly mqtt: BrokerClient,
    private readonly bus: Bus,
  ) {}

  /** Stores what the renderer made of these jobs, and offers them and any that they held up. */
  async offerCompiled(compiled: Compiled[]): Promise<void> {
    if (compiled.length === 0) return;
    const printers = [...new Set(compiled.map(({ job }) => job.printerId))];
    const rows = compiled.map(({ job: { id, attempt }, bytes, ...rest }, turn) => ({
      id,
      attempt,
      turn,
      ...rest,
    }));
    const json = JSON.stringify(rows, (_key, value: unknown) =>
      typeof value === 'string' ? storable(value) : value,
    );
    const saved = await this.database.jobPool.query<Saved>(
      SAVE_AND_OFFER,
      ...[this.canSend ? printers : [], json, compiled.map(({ bytes }) => bytes), new Date()],
    );
    for (const { turn, agent, othersWait, ...offer } of saved) {
      const { bytes, framing } = compiled[turn] as Compiled;
      if (agent !== null) this.send({ ...offer, agent, bytes, framing });
    }
    // The job ahead or behind may have been saved in the same moment, unseen by that statement.
    if (saved.length < compiled.length || saved.some(({ othersWait }) => othersWait))
      await this.offer(printers);
    this.bus.publish('events');
  }

  /** Sends these jobs' offers and recalls now, also those that are not due to be repeated. */
  async resend(jobs: Job[]): Promise<void> {
    await Promise.all(jobs.map((job) => this.resends.add(job)));
  }

  /** Recalls first, so that nothing new starts ahead of them. */
  async dispatch(printers: string[]): Promise<void> {
    if (printers.length === 0) return;
    for (const { agent, ...recall } of await this.database.jobPool.query<Recall>(
      RECALL,
      printers,
    )) {
      this.mqtt.send(agent, { type: 'recall', ...recall });
    }
    await this.offer(printers);
  }

  /** An offer that cannot be sent would still bind the job to its agent. */
  private get canSend(): boolean {
    return this.mqtt.connectedAt !== undefined;
  }

  private async offer(printers: string[]): Promise<void> {
    if (!this.canSend) return;
    for (const offer of await this.database.jobPool.query<Offer>(OFFER, printers)) this.send(offer);
  }

  private send({ agent, bytes, expiresAt, ...offer }: Offer): void {
    const encoded = Buffer.from(bytes).toString('base64');
    this.mqtt.send(agent, { type: 'offer', ...offer, bytes: encoded, expiresAt: +expiresAt });
  }
}
