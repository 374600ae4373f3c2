import { sparePort } from '@tearbar/testing';
import type { Program } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Api, ADMIN_KEY, Deployment, Store, type TestPrinter, ticket, until } from './harness';
import { Fleet, lacksFleet } from './harness/fleet';

describe.skipIf(lacksFleet('fleet mode'))('fleet mode', () => {
  let fleet: Fleet;
  let deployment: Deployment;
  let replicas: Program[];
  let api: Api;
  let second: Api;
  let store: Store;
  let printer: TestPrinter;

  beforeAll(async () => {
    fleet = await Fleet.start();
    deployment = await Deployment.plan([], {}, fleet);
    api = deployment.api;
    const secondPort = await sparePort();
    second = new Api(`http://127.0.0.1:${secondPort}`, ADMIN_KEY);
    replicas = await Promise.all([
      deployment.serve(),
      deployment.serve(['--port', `${secondPort}`]),
    ]);
    store = await Store.open(deployment);
    printer = await store.addPrinter();
  });
  afterAll(() => deployment?.stop());

  test('replicas that start together migrate once', () => {
    const migrated = replicas.filter(({ output }) => output.includes('Applied the migration'));
    expect(migrated).toHaveLength(1);
  });

  test('jobs posted to either replica print once, in order', async () => {
    const lines = Array.from({ length: 20 }, (_, i) => `Ticket ${i}`);
    const jobs = [];
    for (const [i, line] of lines.entries()) {
      const job = { printer: printer.id, document: ticket(line) };
      jobs.push(await (i % 2 ? api : second).post('/v1/jobs', job));
    }
    for (const job of jobs) expect((await api.final(job)).state).toBe('printed');
    expect(printer.tickets()).toEqual(lines);
  });

  test("replicas share a key's rate, and its revocation", async () => {
    let id: string | undefined, key: string;
    const ask = async ({ url }: Api): Promise<number> =>
      (await new Api(url, key).request('GET', '/v1/stores')).status;
    // A replica counts alone when Redis is slow. Each try has a new key, so only sharing passes.
    const askBoth = async (): Promise<number[]> => {
      ({ id, key } = await api.post('/v1/keys', { name: 'app', scopes: ['read'], rateLimit: 1 }));
      return [await ask(api), await ask(second)];
    };
    await expect.poll(askBoth).toEqual([200, 429]);
    await api.delete(`/v1/keys/${id}`);
    await expect.poll(() => ask(second)).toBe(401);
  });

  test('a job is accepted while Redis is down, and prints afterwards', async () => {
    await fleet.redis.kill();
    const app = await api.withKey({ scopes: ['print'] });
    const job = await app.post('/v1/jobs', { printer: printer.id, document: ticket('No Redis') });
    expect((await api.request('GET', '/readyz')).status).toBe(200);
    await fleet.redis.start();
    expect((await api.final(job)).state).toBe('printed');
    await fleet.redis.empty();
    expect((await printer.print('Emptied')).state).toBe('printed');
  });

  test('a job is accepted while the broker is down, and prints on a wiped one', async () => {
    await fleet.broker.wipe();
    const job = await printer.post('Without the broker');
    await fleet.broker.start();
    expect((await api.final(job)).state).toBe('printed');
    expect(printer.tickets().filter((text) => text === 'Without the broker')).toHaveLength(1);
  });

  test('without PostgreSQL the answer is 503, until it is back', async () => {
    await fleet.postgres.kill();
    await until('the API notices', async () => (await api.request('GET', '/readyz')).status > 200);
    const job = { printer: printer.id, document: ticket('Refused') };
    const refusal = async (): Promise<unknown> => {
      const { status, body, headers } = await api.request('POST', '/v1/jobs', job);
      return [status, body.code, headers.get('retry-after')];
    };
    await expect.poll(refusal).toEqual([503, 'unavailable', '1']);
    expect((await api.request('GET', '/v1/stores')).status).toBe(503);
    expect((await api.request('GET', '/healthz')).status).toBe(200);
    await fleet.postgres.start();
    await until('it is ready', async () => (await api.request('GET', '/readyz')).status === 200);
    expect((await printer.print('Back')).state).toBe('printed');
  });

  test('a replica answers the requests in hand at SIGTERM, and the other carries on', async () => {
    await api.patch(`/v1/printers/${printer.id}`, { paused: true });
    await printer.is('paused');
    const held = second.post('/v1/jobs?wait=60', { printer: printer.id, document: ticket('Held') });
    const newest = async (): Promise<unknown> => (await api.get('/v1/jobs?limit=1')).data[0].state;
    await expect.poll(newest).toBe('delivered');
    expect(await replicas[1]?.stop()).toBe(0);
    const job = await held;
    expect(job.state).toBe('delivered');
    await api.patch(`/v1/printers/${printer.id}`, { paused: false });
    expect((await api.final(job)).state).toBe('printed');
  });
});
