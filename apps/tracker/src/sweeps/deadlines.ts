import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { AGENT_TIMEOUT_MS, PresenceRepository } from '@tearbar/fleet';
import { type JobEvent, JobRepository } from '@tearbar/jobs';
import { BrokerClient } from '@tearbar/broker';
import { TrackerSettings } from '../settings';

const OVERDUE = `
  SELECT id, type FROM (
    SELECT j.id, j.due_at, CASE
      WHEN j.agent_id IS NULL AND j.expires_at <= now() THEN 'expire'
      WHEN j.position IS NULL AND j.due_at <= now() THEN 'due'
      WHEN j.agent_id IS NOT NULL AND a.online IS NOT TRUE
        AND greatest(j.expires_at, a.status_at) + $1 * interval '1 second' <= now() THEN 'agent-lost'
    END AS type
    FROM jobs j LEFT JOIN agents a ON a.id = j.agent_id
    WHERE j.finished_at IS NULL AND (j.expires_at <= now() OR j.position IS NULL AND j.due_at <= now())
  ) unfinished
  WHERE type IS NOT NULL ORDER BY due_at, id LIMIT 2000`;

/** What happens when a time is up. */
@Injectable()
export class Deadlines {
  /** Since when agents could have been heard and recorded without a break. */
  private awakeSince = performance.now();

  constructor(
    private readonly database: Database,
    private readonly presence: PresenceRepository,
    private readonly jobs: JobRepository,
    private readonly mqtt: BrokerClient,
    private readonly settings: TrackerSettings,
  ) {}

  async sweep(): Promise<void> {
    try {
      await this.timeOutAgents();
      type Overdue = {
        id: string;
        type: Extract<JobEvent['type'], 'expire' | 'due' | 'agent-lost'>;
      };
      const overdue = await this.database.query<Overdue>(OVERDUE, this.settings.agentGrace);
      await Promise.all(overdue.map(({ id, type }) => this.jobs.apply(id, { type })));
    } catch (error) {
      this.awakeSince = performance.now();
      throw error;
    }
  }

  async forgetKeys(): Promise<void> {
    await this.database.query(
      `DELETE FROM idempotency_keys WHERE created_at < now() - interval '48 hours'`,
    );
  }

  /** Silence counts against agents only after our own start or outage has given them time to speak. */
  private async timeOutAgents(): Promise<void> {
    const since = Math.max(this.awakeSince, this.mqtt.connectedAt ?? 0);
    if (performance.now() - since > AGENT_TIMEOUT_MS) await this.presence.markSilentOffline();
  }
}
