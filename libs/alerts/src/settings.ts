import { Environment } from '@tearbar/runtime';

export class AlertSettings {
  readonly graceMs: number;
  readonly offlineGraceMs: number;
  readonly stuckAfterMs: number;
  readonly settleMs: number;

  constructor(variables: NodeJS.ProcessEnv = process.env) {
    const env = new Environment(variables);
    this.graceMs = env.duration('TEARBAR_ALERT_GRACE', 30);
    this.offlineGraceMs = env.duration('TEARBAR_ALERT_OFFLINE_GRACE', 120);
    this.stuckAfterMs = env.duration('TEARBAR_ALERT_STUCK_AFTER', 300);
    this.settleMs = env.duration('TEARBAR_ALERT_SETTLE', 60);
  }
}
