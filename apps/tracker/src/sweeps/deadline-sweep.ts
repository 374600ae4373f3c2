import { Injectable } from '@nestjs/common';
import { AGENT_TIMEOUT_MS, PresenceRepository } from '@tearbar/fleet';
import { JobRepository } from '@tearbar/jobs';
import { BrokerClient } from '@tearbar/broker';
import { TrackerSettings } from '../settings';
import { DeadlinesRepository } from './deadlines.repository';

/** Releases jobs that have become due, expires others, and marks silent agents offline. */
@Injectable()
export class DeadlineSweep {
  /** Since when agents could have been heard and recorded without a break. */
  private awakeSince = performance.now();

  constructor(
    private readonly repository: DeadlinesRepository,
    private readonly presence: PresenceRepository,
    private readonly jobs: JobRepository,
    private readonly mqtt: BrokerClient,
    private readonly settings: TrackerSettings,
  ) {}

  async sweep(): Promise<void> {
    try {
      await this.timeOutAgents();
      const overdue = await this.repository.overdue(this.settings.agentGrace);
      await Promise.all(overdue.map(({ id, type }) => this.jobs.apply(id, { type })));
    } catch (error) {
      this.awakeSince = performance.now();
      throw error;
    }
  }

  /** Silence counts against agents only after our own start or outage has given them time to speak. */
  private async timeOutAgents(): Promise<void> {
    const since = Math.max(this.awakeSince, this.mqtt.connectedAt ?? 0);
    if (performance.now() - since > AGENT_TIMEOUT_MS) await this.presence.markSilentOffline();
  }
}
