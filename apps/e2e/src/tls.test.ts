import { readFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { json, text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { lacks, type Program } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ADMIN_KEY, Deployment, type Json, Store, type TestPrinter, ticket } from './harness';
import { makeCertificates } from './harness/certificates';

describe.skipIf(lacks('openssl', 'TLS'))('TLS from a private CA', () => {
  let deployment: Deployment;
  let files: ReturnType<typeof makeCertificates>;
  let store: Store;
  let printer: TestPrinter;
  let url: string;

  beforeAll(async () => {
    deployment = await Deployment.plan();
    await deployment.restart();
    files = makeCertificates(join(deployment.folder, 'tls'));
    url = `https://localhost:${deployment.port}`;
    store = await Store.open(deployment);
    printer = await store.addPrinter();
    await store.process.stop();
    await deployment.server.stop();
  });
  afterAll(() => deployment?.stop());

  function serve(...args: string[]): Program {
    const { folder, port, mqttPort } = deployment;
    const place = [
      '--data',
      join(folder, 'server'),
      '--port',
      `${port}`,
      '--mqtt-port',
      `${mqttPort}`,
    ];
    return deployment.run('tearbar', ['serve', ...place, ...args]);
  }
  const tls = (): string[] => ['--tls-cert', files.cert, '--tls-key', files.key];
  const agent = (...args: string[]): Program =>
    deployment.run('tearbar-agent', ['--server', url, '--data', store.data, ...args]);

  function print(line: string, more: object = {}): Promise<Json> {
    const headers = { authorization: `Bearer ${ADMIN_KEY}`, ...more };
    const options = { method: 'POST', headers, ca: readFileSync(files.ca), agent: false };
    return new Promise((resolve, reject) => {
      request(`${url}/v1/jobs?wait=60`, options, (response) => resolve(json(response)))
        .on('error', reject)
        .end(JSON.stringify({ printer: printer.id, document: ticket(line) }));
    });
  }

  test('covers the API and the broker, for those who trust the CA', async () => {
    const server = serve(...tls());
    await server.says(/listening on https:/);
    await expect(fetch(`${url}/healthz`)).rejects.toMatchObject({
      cause: { code: 'UNABLE_TO_VERIFY_LEAF_SIGNATURE' },
    });
    const trusting = agent('--ca', files.ca);
    await trusting.says(/Connected to/);
    expect((await print('By mqtts')).state).toBe('printed');

    // PrintNode's Java library sends a header with no name, and its PHP library reads no HTTP/2.
    const secure = { ca: readFileSync(files.ca), ALPNProtocols: ['h2', 'http/1.1'] };
    const java = connect(deployment.port, 'localhost', secure);
    java.write('GET /printnode/ping HTTP/1.1\r\n: \r\nHost: localhost\r\n\r\n');
    expect(await text(java)).toMatch(/^HTTP\/1.1 200.*"OK"/s);
    await trusting.stop();
    await server.stop();
  });

  test("carries MQTT over WebSocket on the API's port", async () => {
    // The broker moves, so that the agent has no other way to it.
    const mqtt = [
      '--mqtt-port',
      '0',
      '--public-mqtt-url',
      `wss://localhost:${deployment.port}/mqtt`,
    ];
    await serve(...tls(), ...mqtt).says(/listening on https:/);
    await agent('--ca', files.ca).says(/Connected to/);
    expect((await print('By wss')).state).toBe('printed');
    expect(printer.tickets()).toEqual(['By mqtts', 'By wss']);
  });

  test('still answers a request that offers an upgrade to HTTP/2', async () => {
    const offer = { connection: 'Upgrade', upgrade: 'h2c' };
    expect((await print('From Java', offer)).state).toBe('printed');
  });

  test.for<[string, (all: typeof files) => string[], RegExp]>([
    ['no key', ({ cert }) => ['--tls-cert', cert], /go together/],
    ['a missing file', ({ cert }) => ['--tls-cert', cert, '--tls-key', 'gone'], /cannot be read/],
    [
      'the two swapped',
      ({ cert, key }) => ['--tls-cert', key, '--tls-key', cert],
      /no certificate/,
    ],
    ["another's key", ({ ca, key }) => ['--tls-cert', ca, '--tls-key', key], /is not the key/],
  ])('is refused at the start with %s', async ([, args, message]) => {
    const server = serve(...args(files));
    expect([await server.exited, server.output]).toEqual([1, expect.stringMatching(message)]);
  });
});
