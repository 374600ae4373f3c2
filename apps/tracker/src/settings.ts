export class TrackerSettings {
  /** Where people reach the dashboard, for the links in alerts' messages. */
  publicUrl?: string;
  /** Seconds that an agent may stay away past a job's expiry before the job is `unconfirmed`. */
  agentGrace!: number;
  /** Seconds for which tickets' contents, their history and the audit log are kept. */
  retention!: { contents: number; history: number; audit: number };
}
