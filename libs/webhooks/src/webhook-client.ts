import { randomBytes } from 'node:crypto';
import http, {
  type IncomingHttpHeaders,
  type IncomingMessage,
  type OutgoingHttpHeaders,
} from 'node:http';
import https from 'node:https';
import { finished } from 'node:stream/promises';
import { version } from '@tearbar/runtime';
import { Webhook } from 'standardwebhooks';
import { isPrivateHost, PRIVATE_REFUSAL, publicLookup } from './addresses';
import { type DeliveryResult, type Outcome, timeAttempt } from './attempt';
import type { WebhookSettings } from './settings';

/** An answer is read to its end so that its connection can be used again, but no further than this. */
const MOST_ANSWER_BYTES = 64 * 1024;
/** Under the five seconds after which many servers close an idle connection. */
const IDLE_MS = 4000;

export const newWebhookSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;

export interface WebhookRequest {
  id: string;
  url: string;
  body: string;
  secrets: string[];
}

export interface HttpAnswer extends Pick<Outcome, 'status' | 'retryAfter'> {
  headers: IncomingHttpHeaders;
  text: string;
}

/** Makes requests to addresses that users gave. It refuses private ones, and follows no redirect. */
export class WebhookClient {
  private readonly agents: Record<string, http.Agent>;

  constructor(private readonly settings: Pick<WebhookSettings, 'allowPrivate' | 'timeoutMs'>) {
    const lookup = settings.allowPrivate ? undefined : publicLookup;
    const options = { keepAlive: true, timeout: IDLE_MS, lookup };
    this.agents = { 'http:': new http.Agent(options), 'https:': new https.Agent(options) };
  }

  /** Makes one attempt, signed as Standard Webhooks. Never throws. */
  deliver({ id, url, body, secrets }: WebhookRequest): Promise<DeliveryResult> {
    return timeAttempt(this.settings.timeoutMs, async (deadline) => {
      const at = new Date();
      const { status, retryAfter } = await this.post(url, body, deadline, {
        'webhook-id': id,
        'webhook-timestamp': Math.floor(+at / 1000),
        'webhook-signature': secrets.map((key) => new Webhook(key).sign(id, at, body)).join(' '),
      });
      return { status, retryAfter };
    });
  }

  async post(
    url: string,
    body: string,
    signal: AbortSignal,
    more: OutgoingHttpHeaders = {},
  ): Promise<HttpAnswer> {
    const headers = { 'content-type': 'application/json', ...more };
    return read(await this.request(new URL(url), { method: 'POST', headers, signal }, body));
  }

  /** Resolves once the answer's head has come. The caller has to read its body, or destroy it. */
  async request(
    url: URL,
    options: { method: string; headers: OutgoingHttpHeaders; signal: AbortSignal },
    body?: string,
  ): Promise<IncomingMessage> {
    const { hostname, protocol } = url;
    // A socket looks up only names, so an address in the URL has to be judged here.
    if (!this.settings.allowPrivate && isPrivateHost(hostname))
      throw new Error(`${hostname} ${PRIVATE_REFUSAL}`);
    const headers = { 'user-agent': `Tearbar/${version}`, ...options.headers };
    return new Promise((resolve, reject) => {
      (protocol === 'https:' ? https : http)
        .request(url, { ...options, agent: this.agents[protocol], headers }, resolve)
        .on('upgrade', (_answer, socket) => socket.destroy())
        .on('error', reject)
        .on('close', () => reject(new Error('The connection closed without an answer.')))
        .end(body);
    });
  }

  /** Also ends the attempts in progress. */
  close(): void {
    for (const agent of Object.values(this.agents)) agent.destroy();
  }
}

async function read(answer: IncomingMessage): Promise<HttpAnswer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  answer.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    if ((bytes += chunk.length) > MOST_ANSWER_BYTES) answer.destroy();
  });
  await finished(answer).catch(() => undefined);
  const asked = answer.headers['retry-after'] ?? '';
  const seconds = /^\d{1,9}$/.test(asked) ? Number(asked) : (Date.parse(asked) - Date.now()) / 1000;
  return {
    status: answer.statusCode,
    retryAfter: seconds > 0 ? seconds : undefined,
    headers: answer.headers,
    text: String(Buffer.concat(chunks)),
  };
}
