import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebhookSettings } from './settings';
import { isPrivateHost, publicLookup } from './addresses';
import { WebhookClient, newWebhookSecret } from './webhook-client';
import { decideRetry } from './retries';

describe('the judgement of a host, which connects to nothing', () => {
  const judged = (host: string) => isPrivateHost(new URL(`http://${host}/`).hostname);

  it.for([
    ...['127.0.0.1', '127.1', '2130706433', '0x7f000001', '0.0.0.0', 'localhost', 'a.LOCALHOST.'],
    ...['10.1.2.3', '172.16.0.1', '192.168.1.1', '169.254.1.1', '100.64.0.1', '224.0.0.1'],
    ...[
      '[::1]',
      '[::]',
      '[fd00::1]',
      '[fe80::1]',
      '[::ffff:10.0.0.1]',
      '[64:ff9b::a00:1]',
      '[2002:a00:1::]',
    ],
  ])('%s is private', (host) => expect(judged(host)).toBe(true));

  it.for(['172.32.0.1', '[2600::1]', 'example.com', 'localhost.example.com'])('%s is not', (host) =>
    expect(judged(host)).toBe(false),
  );
});

describe('the webhook client', () => {
  async function post(host: string, answer: RequestListener, settings = {}) {
    let connections = 0;
    const server = createServer(answer).on('connection', () => connections++);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const webhookClient = new WebhookClient({ allowPrivate: true, timeoutMs: 60_000, ...settings });
    onTestFinished(() => {
      webhookClient.close();
      server.close().closeAllConnections();
    });
    const url = `http://${host}:${(server.address() as AddressInfo).port}/`;
    const attempt = await webhookClient.deliver({
      id: 'a',
      url,
      body: '{}',
      secrets: [newWebhookSecret()],
    });
    return { ...attempt, connections };
  }

  it.for(['127.0.0.1', 'localhost'])('connects to %s only if that is allowed', async (host) => {
    const accept: RequestListener = (_request, response) => response.end();
    expect(await post(host, accept)).toMatchObject({ status: 200, connections: 1 });
    expect(await post(host, accept, { allowPrivate: false })).toMatchObject({
      error: expect.stringContaining('TEARBAR_WEBHOOK_ALLOW_PRIVATE'),
      connections: 0,
    });
  });

  it.for([false, true])('judges what a name resolves to (all: %s)', async (all) => {
    const error = await new Promise((resolve) => publicLookup('localhost', { all }, resolve));
    expect(error).toMatchObject({ message: expect.stringContaining('private or loopback') });
  });

  it('follows no redirect', async () => {
    const paths: unknown[] = [];
    const attempt = await post('127.0.0.1', ({ url }, response) => {
      paths.push(url);
      response.writeHead(307, { location: '/elsewhere', 'retry-after': '90' }).end();
    });
    expect(attempt).toMatchObject({ status: 307, retryAfter: 90 });
    expect(paths).toEqual(['/']);
  });

  it('gives up on a silent receiver', async () => {
    const { error } = await post('127.0.0.1', () => undefined, { timeoutMs: 100 });
    expect(error).toBe('No answer came within 0.1 seconds.');
  });

  it('does not read an endless answer', async () => {
    const attempt = await post(
      '127.0.0.1',
      (_request, response) => response.write(Buffer.alloc(1e6)),
      { timeoutMs: 1e6 },
    );
    expect(attempt.status).toBe(200);
  });
});

it.for([
  [{ status: 204 }, 0, { state: 'delivered' }],
  [{ status: 302 }, 0, { state: 'pending', retryInMs: 1000 }],
  [{ error: 'refused' }, 1, { state: 'pending', retryInMs: 5000 }],
  [{ status: 429, retryAfter: 30 }, 0, { state: 'pending', retryInMs: 30_000 }],
  [{ status: 503, retryAfter: 1e9 }, 0, { state: 'pending', retryInMs: 86_400_000 }],
  [{ status: 500 }, 2, { state: 'failed' }],
  [{ status: 410 }, 0, { state: 'failed', gone: true }],
] as const)('after %o and %i failures comes %o', ([outcome, failures, decision]) => {
  expect(decideRetry({ at: '', duration: 0, ...outcome }, failures, [1000, 5000], 0)).toEqual(
    decision,
  );
});

it('refuses private targets by default', () => {
  expect(new WebhookSettings({}).allowPrivate).toBe(false);
});

it.for([
  ['TEARBAR_WEBHOOK_ALLOW_PRIVATE', 'maybe'],
  ['TEARBAR_WEBHOOK_RETRY_DELAYS', '5,,9'],
  ['TEARBAR_WEBHOOK_TIMEOUT', '0'],
])('names a bad %s', ([name, value]) => {
  expect(() => new WebhookSettings({ [name]: value })).toThrow(`${name} is "${value}".`);
});
