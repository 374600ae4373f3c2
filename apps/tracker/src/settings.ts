export class TrackerSettings {
  /** Seconds that an agent may stay away past a job's expiry before the job is `unconfirmed`. */
  agentGrace!: number;
}
