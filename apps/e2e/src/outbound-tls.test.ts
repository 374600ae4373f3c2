/** The TLS connections that the server makes: to Redis, to Mosquitto and to webhooks' receivers. */
import { join } from 'node:path';
import { lacks, sparePort } from '@tearbar/testing';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Deployment, type Json, Store } from './harness';
import { makeCertificates } from './harness/certificates';
import { Fleet, lacksFleet } from './harness/fleet';
import { startReceiver } from './harness/event-receivers';

const SUITE = 'a server that trusts a private CA';

describe.skipIf(lacksFleet(SUITE) || lacks('openssl', SUITE))(SUITE, () => {
  let deployment: Deployment;
  let trusted: ReturnType<typeof makeCertificates>;
  let stranger: typeof trusted;
  let services: Record<'REDIS_URL' | 'MQTT_URL', string>;

  beforeAll(async () => {
    const fleet = await Fleet.start();
    const { redis, broker } = fleet;
    deployment = await Deployment.plan([], { TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true' }, fleet);
    trusted = makeCertificates(join(deployment.folder, 'trusted'));
    stranger = makeCertificates(join(deployment.folder, 'stranger'));

    const { cert, key } = trusted;
    const mqttPort = await sparePort();
    redis.args = [
      ...['--port', '0', '--tls-port', `${redis.port}`, '--tls-auth-clients', 'no'],
      ...['--tls-cert-file', cert, '--tls-key-file', key],
    ];
    broker.env = { MQTT_TLS_CERT: cert, MQTT_TLS_KEY: key, MQTT_TLS_PORT: `${mqttPort}` };
    for (const service of [redis, broker]) {
      await service.kill();
      await service.start();
    }
    services = {
      REDIS_URL: `rediss://:${redis.password}@localhost:${redis.port}`,
      MQTT_URL: `mqtts://tearbar:${broker.password}@localhost:${mqttPort}`,
    };
    // Agents come in by WebSocket, which the API passes on to MQTT_URL.
    await deployment.serve(['--public-mqtt-url', `ws://127.0.0.1:${deployment.port}/mqtt`], {
      ...services,
      NODE_EXTRA_CA_CERTS: trusted.ca,
    });
  });
  afterAll(() => deployment?.stop());

  test('prints through rediss:// and mqtts://', async () => {
    const printer = await (await Store.open(deployment)).addPrinter();
    expect((await printer.print('Encrypted')).state).toBe('printed');
    expect(printer.tickets()).toEqual(['Encrypted']);
  });

  /** The first attempt at a test event. */
  async function attempt(url: string): Promise<Json> {
    const { api } = deployment;
    const { id, secret } = await api.post('/v1/webhooks', { url, types: ['order.voided'] });
    const delivery = await api.post(`/v1/webhooks/${id}/test`);
    const first = async (): Promise<Json> =>
      (await api.get(`/v1/webhooks/${id}/deliveries/${delivery.id}`)).attempts[0];
    await expect.poll(first).toBeDefined();
    return { ...(await first()), secret };
  }

  test('sends a signed webhook over HTTPS', async () => {
    const { url, requests } = await startReceiver(deployment, 204, trusted);
    const { status, secret } = await attempt(url);
    expect(status).toBe(204);
    const verified = requests.map(({ body, headers }) =>
      new Webhook(secret).verify(body, headers as Record<string, string>),
    );
    expect(verified).toMatchObject([{ type: 'webhook.test' }]);
  });

  test('sends none to a certificate from another CA, or for another name', async () => {
    const untrusted = await startReceiver(deployment, 204, stranger);
    const misnamed = await startReceiver(deployment, 204, trusted);
    expect((await attempt(untrusted.url)).error).toMatch(/certificate/);
    expect((await attempt(misnamed.url.replace('localhost', '127.0.0.1'))).error).toMatch(
      /does not match/,
    );
    expect([untrusted.requests, misnamed.requests]).toEqual([[], []]);
  });

  test('refuses a Redis and a broker from another CA, and says why', async () => {
    const server = await deployment.serve(['--role', 'renderer'], {
      ...services,
      NODE_EXTRA_CA_CERTS: stranger.ca,
    });
    await expect.poll(() => server.output).toMatch(/to Redis failed.*certificate/);
    await expect.poll(() => server.output).toMatch(/to the broker failed.*certificate/);
    for (const url of Object.values(services))
      expect(server.output).not.toContain(new URL(url).password);
    expect(await server.stop()).toBe(0);
  });
});
