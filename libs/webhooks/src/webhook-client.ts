import { randomBytes } from 'node:crypto';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { finished } from 'node:stream/promises';
import { messageOf, version } from '@tearbar/runtime';
import { Webhook } from 'standardwebhooks';
import { z } from 'zod';
import type { WebhookSettings } from './settings';
import { isPrivateHost, PRIVATE_REFUSAL, publicLookup } from './addresses';

/** An answer's body is read only so that its connection can be used again. */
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

export const attemptSchema = z.object({
  at: z.iso.datetime(),
  duration: z.number().describe('Seconds.'),
  status: z.int().optional().describe("The receiver's HTTP status."),
  retryAfter: z.number().optional().describe('The seconds that the receiver asked for.'),
  error: z.string().optional().describe('Why there was no answer.'),
});
export type DeliveryResult = z.infer<typeof attemptSchema>;

/** Makes one attempt at a time: signs as Standard Webhooks, posts, and follows no redirect. */
export class WebhookClient {
  private readonly agents: Record<string, http.Agent>;

  constructor(private readonly settings: Pick<WebhookSettings, 'allowPrivate' | 'timeoutMs'>) {
    const lookup = settings.allowPrivate ? undefined : publicLookup;
    const options = { keepAlive: true, timeout: IDLE_MS, lookup };
    this.agents = { 'http:': new http.Agent(options), 'https:': new https.Agent(options) };
  }

  /** Never throws. */
  async deliver(request: WebhookRequest): Promise<DeliveryResult> {
    const at = new Date();
    const deadline = AbortSignal.timeout(this.settings.timeoutMs);
    const outcome = await this.post(request, at, deadline).then(read, (error: unknown) => ({
      error: deadline.aborted
        ? `No answer came within ${this.settings.timeoutMs / 1000} seconds.`
        : messageOf(error)
            .replace(/[^ -~]/g, ' ')
            .slice(0, 300),
    }));
    return { at: at.toISOString(), duration: (Date.now() - +at) / 1000, ...outcome };
  }

  /** Also ends the attempts in progress. */
  close(): void {
    for (const agent of Object.values(this.agents)) agent.destroy();
  }

  private post(
    { id, url, body, secrets }: WebhookRequest,
    at: Date,
    signal: AbortSignal,
  ): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const { hostname, protocol } = new URL(url);
      // A socket looks up only names, so an address in the URL has to be judged here.
      if (!this.settings.allowPrivate && isPrivateHost(hostname))
        throw new Error(`${hostname} ${PRIVATE_REFUSAL}`);
      const headers = {
        'content-type': 'application/json',
        'user-agent': `Tearbar/${version}`,
        'webhook-id': id,
        'webhook-timestamp': Math.floor(+at / 1000),
        'webhook-signature': secrets.map((key) => new Webhook(key).sign(id, at, body)).join(' '),
      };
      (protocol === 'https:' ? https : http)
        .request(url, { method: 'POST', agent: this.agents[protocol], headers, signal }, resolve)
        .on('upgrade', (_answer, socket) => socket.destroy())
        .on('error', reject)
        .on('close', () => reject(new Error('The connection closed without an answer.')))
        .end(body);
    });
  }
}

async function read(
  answer: IncomingMessage,
): Promise<Pick<DeliveryResult, 'status' | 'retryAfter'>> {
  let bytes = 0;
  answer.on(
    'data',
    ({ length }: Buffer) => (bytes += length) > MOST_ANSWER_BYTES && answer.destroy(),
  );
  await finished(answer).catch(() => undefined);
  const asked = answer.headers['retry-after'] ?? '';
  const seconds = /^\d{1,9}$/.test(asked) ? Number(asked) : (Date.parse(asked) - Date.now()) / 1000;
  return { status: answer.statusCode, retryAfter: seconds > 0 ? seconds : undefined };
}
