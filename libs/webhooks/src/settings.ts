import { Environment } from '@tearbar/runtime';

/** Ten attempts in all, over about 42 hours. */
const RETRIES = '2,10,60,300,1800,7200,18000,36000,86400';

export class WebhookSettings {
  readonly allowPrivate: boolean;
  readonly timeoutMs: number;
  readonly retriesMs: number[];

  constructor(variables: NodeJS.ProcessEnv = process.env) {
    const env = new Environment(variables);
    this.allowPrivate = env.flag('TEARBAR_WEBHOOK_ALLOW_PRIVATE');
    this.timeoutMs = env.duration('TEARBAR_WEBHOOK_TIMEOUT', 15, 1, 300);
    this.retriesMs = env.durations('TEARBAR_WEBHOOK_RETRY_DELAYS', RETRIES);
  }
}
