import { Injectable } from '@nestjs/common';
import { Database, type Job } from '@tearbar/database';
import { recordEvents } from '@tearbar/events';
import type { JournalDamage, Up } from '@tearbar/protocol';

/** A large job fails once it has been sent whole, and in vain, in this many sessions. */
const MOST_LARGE_SENDS = 3;

const UNDELIVERABLE = `
  SELECT id FROM jobs
  WHERE id = ANY($1) AND state = 'rendered' AND large_sends >= ${MOST_LARGE_SENDS} AND session <> $2`;

const DIFFERING = `
  SELECT FROM jsonb_to_recordset($2) AS held (job uuid, attempt bigint, sha256 text)
  JOIN jobs j ON j.id = held.job AND j.attempt = held.attempt
  WHERE j.agent_id = $1 AND j.finished_at IS NULL AND encode(sha256(j.bytes), 'hex') <> held.sha256`;

@Injectable()
export class HandshakeRepository {
  constructor(private readonly database: Database) {}

  /** An agent names its last damage in every hello. Says whether this one was new. */
  async recordDamage(agent: string, { id, cause }: JournalDamage): Promise<boolean> {
    return this.database.transaction(async (transaction) => {
      const [changed] = await transaction.query<{ store: string }>(
        `UPDATE agents SET journal_damage = $3
         WHERE id = $1 AND journal_damage ->> 'id' IS DISTINCT FROM $2 RETURNING store_id AS store`,
        ...[agent, id, JSON.stringify({ id, cause, at: new Date() })],
      );
      if (!changed) return false;
      await recordEvents(transaction, [
        { type: 'agent.damaged', store: changed.store, subject: agent, data: { message: cause } },
      ]);
      return true;
    });
  }

  /** Whether the hash of one of an agent's waiting jobs is not that of the bytes that it was sent. */
  async anyDiffers(agent: string, waiting: Up<'hello'>['waiting']): Promise<boolean> {
    const hashed = waiting.filter(({ sha256 }) => sha256 !== undefined);
    if (hashed.length === 0) return false;
    return (await this.database.query(DIFFERING, agent, JSON.stringify(hashed))).length > 0;
  }

  /** Those of `jobs` that were sent whole, in vain, in too many sessions before this one. */
  async undeliverable(jobs: string[], session: string): Promise<string[]> {
    if (jobs.length === 0) return [];
    const rows = await this.database.jobPool.query<Pick<Job, 'id'>>(UNDELIVERABLE, jobs, session);
    return rows.map(({ id }) => id);
  }
}
