const WEEK = 7 * 86_400;
/** Ten attempts in all, over about 42 hours. */
const RETRIES = '2,10,60,300,1800,7200,18000,36000,86400';

/** The settings of alerts and webhooks. Durations are given in seconds, and kept in milliseconds. */
export class NotificationSettings {
  readonly allowPrivate: boolean;
  readonly timeoutMs: number;
  readonly retriesMs: number[];
  readonly graceMs: number;
  readonly offlineGraceMs: number;
  readonly stuckAfterMs: number;
  readonly settleMs: number;

  constructor(private readonly env: NodeJS.ProcessEnv = process.env) {
    this.allowPrivate = this.flag('TEARBAR_WEBHOOK_ALLOW_PRIVATE');
    this.timeoutMs = this.duration('TEARBAR_WEBHOOK_TIMEOUT', 15, 1, 300);
    this.retriesMs = this.durations('TEARBAR_WEBHOOK_RETRY_DELAYS', RETRIES);
    this.graceMs = this.duration('TEARBAR_ALERT_GRACE', 30);
    this.offlineGraceMs = this.duration('TEARBAR_ALERT_OFFLINE_GRACE', 120);
    this.stuckAfterMs = this.duration('TEARBAR_ALERT_STUCK_AFTER', 300);
    this.settleMs = this.duration('TEARBAR_ALERT_SETTLE', 60);
  }

  private flag(name: string): boolean {
    const text = this.env[name]?.trim() || 'false';
    if (/^(true|1|false|0)$/i.test(text)) return /^(true|1)$/i.test(text);
    return this.refuse(name, 'true or false');
  }

  private duration(name: string, byDefault: number, least = 0, most = WEEK): number {
    const seconds = Number(this.env[name]?.trim() || byDefault);
    if (seconds >= least && seconds <= most) return seconds * 1000;
    return this.refuse(name, `${least} to ${most} seconds`);
  }

  private durations(name: string, byDefault: string): number[] {
    const list = (this.env[name]?.trim() || byDefault).split(',');
    if (list.every((each) => each.trim() && Number(each) >= 0 && Number(each) <= WEEK))
      return list.map((seconds) => Number(seconds) * 1000);
    return this.refuse(name, `a list of seconds up to ${WEEK}, such as 5,60,600`);
  }

  private refuse(name: string, wanted: string): never {
    throw new Error(`${name} is "${this.env[name]}". It must be ${wanted}.`);
  }
}
