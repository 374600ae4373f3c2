import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lacks, sparePort } from '@tearbar/testing';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  ADMIN_KEY,
  type Api,
  Deployment,
  type Json,
  root,
  Store,
  type TestPrinter,
  ticket,
} from './harness';
import { Postgres } from './harness/fleet';

let deployment: Deployment;
let database: pg.Client;
let api: Api;
let store: Store;
let printer: TestPrinter;
let monitor: string;

beforeAll(async () => {
  const postgres = await Postgres.start();
  const port = await sparePort();
  monitor = `http://127.0.0.1:${port}`;
  deployment = await Deployment.plan(['--metrics-port', `${port}`, '--keep-contents', '3600'], {
    DATABASE_URL: postgres.url,
    TEARBAR_LOG_LEVEL: 'debug',
  });
  deployment.cleanup.add(() => postgres.stop());
  await deployment.restart();
  api = deployment.api;
  database = new pg.Client(postgres.url);
  await database.connect();
  deployment.cleanup.add(() => database.end());
  store = await Store.open(deployment);
  printer = await store.addPrinter();
  await api.put(`/v1/stores/${store.id}/stations/grill`, { printer: printer.id });
});
afterAll(() => deployment?.stop());

const scrape = async (): Promise<string> => (await fetch(`${monitor}/metrics`)).text();

test('the log follows a job by its id, in JSON, without its contents or any secret', async () => {
  const { id } = await printer.print('A private matter');
  const linesOf = (): Json[] =>
    deployment.server.output
      .split('\n')
      .slice(0, -1)
      .filter((line) => line.includes(id))
      .map((line) => JSON.parse(line))
      .filter(({ job, state }) => job === id && state);
  await expect
    .poll(() => linesOf().map(({ state }) => state))
    .toEqual(['queued', 'rendered', 'delivered', 'printing', 'printed']);
  expect(linesOf().at(-1)).toMatchObject({ level: 'info', store: store.id, printer: printer.id });
  expect(Object.keys(linesOf().at(-1).seconds)).toHaveLength(4);
  for (const secret of ['private matter', ADMIN_KEY, store.token])
    expect(deployment.server.output).not.toContain(secret);
});

describe('metrics', () => {
  test('count the queue, the stages and the printers by reason', async () => {
    const stuck = await store.addPrinter();
    stuck.device.setPaper('out');
    await stuck.is('media-empty');
    await stuck.post('Waiting');
    await expect
      .poll(async () => (await scrape()).split('\n'))
      .toEqual(
        expect.arrayContaining([
          'tearbar_queue_depth 0',
          'tearbar_jobs{state="delivered"} 1',
          'tearbar_jobs_finished_total{state="printed"} 1',
          'tearbar_job_stage_seconds_count{stage="queued"} 1',
          'tearbar_printers{state="stopped"} 1',
          'tearbar_printers_by_reason{reason="media-empty"} 1',
          'tearbar_agents{state="online"} 1',
          'tearbar_service_up{service="broker"} 1',
          'tearbar_http_request_seconds_count{method="POST",route="/v1/jobs",status="202"} 2',
        ]),
      );
  });

  test("need a key on the API's port", async () => {
    expect((await fetch(`${api.url}/metrics`)).status).toBe(401);
    expect(String(await api.get('/metrics'))).toContain('tearbar_queue_depth');
  });
});

test('a database that takes a query and never answers gives 503', async () => {
  await database.query('BEGIN; LOCK TABLE audit_entries');
  const { body } = await api.request('GET', '/v1/audit');
  await database.query('ROLLBACK');
  expect(body).toMatchObject({ status: 503, code: 'unavailable' });
  expect((await api.request('GET', '/v1/audit')).status).toBe(200);
});

describe.skipIf(lacks('promtool', 'alert rules', 'prometheus'))('the example alerts', () => {
  const cwd = join(root, 'deploy/prometheus');
  const promtool = (...args: string[]): string => String(execFileSync('promtool', args, { cwd }));
  const matches = (file: string, pattern: RegExp): Set<string> =>
    new Set(readFileSync(join(cwd, file), 'utf8').match(pattern));

  test('load, and each fires when it should', () => {
    expect(promtool('check', 'config', 'prometheus.yml')).toMatch(/SUCCESS: \d+ rules found/);
    expect(promtool('test', 'rules', 'alerts.test.yml')).toContain('SUCCESS');
    expect(matches('alerts.test.yml', /(?<=- alertname: )\w+/g)).toEqual(
      matches('alerts.yml', /(?<=- alert: )\w+/g),
    );
  });

  test('are tested on series that the server has', async () => {
    const served = (await scrape()).match(/^tearbar_\S+/gm);
    for (const series of matches('alerts.test.yml', /tearbar_\w+{.*?}/g))
      expect(served).toContain(series.replace(/,?instance="\w+"/, '').replace('{}', ''));
  });
});

const jobOf = ({ jobs: [job] }: Json): string => job.id ?? job;
const status = async (path: string): Promise<number> => (await api.request('GET', path)).status;
const column = async (text: string): Promise<unknown[]> =>
  (await database.query({ text, rowMode: 'array' })).rows.flat();

/** Restarts the server on data that `age` has made older, and waits for a whole round of pruning. */
async function prune(age: () => Promise<unknown>): Promise<void> {
  // Events that the tracker has yet to follow are kept, and may still change an order.
  const followed = 'SELECT FROM event_cursors WHERE last = (SELECT max(id) FROM events)';
  await expect.poll(async () => (await database.query(followed)).rowCount).toBe(1);
  await deployment.server.stop();
  await age();
  // Sessions go last.
  await database.query(`INSERT INTO sessions VALUES ('expired', '', now() - interval '1 second')`);
  await deployment.restart();
  await expect.poll(() => column('SELECT hash FROM sessions')).not.toContain('expired');
}

test('contents are erased and history is pruned when their time is up, and no sooner', async () => {
  const order = (number: string): Promise<Json> =>
    api.post('/v1/orders?wait=60', {
      store: store.id,
      number,
      items: [{ name: 'Soup', quantity: 1, station: 'grill' }],
      customer: { name: `Customer ${number}` },
    });
  const [ancient, old, fresh] = [await order('ancient'), await order('old'), await order('fresh')];
  const printAt = new Date(Date.now() + 86_400_000).toISOString();
  const held = await printer.post('Customer held', { printAt });
  for (const each of [ancient, old, fresh]) await api.job(jobOf(each), 60);

  await prune(async () => {
    for (const [{ id }, age] of [
      [ancient, '91 days'],
      [old, '61 minutes'],
      [fresh, '50 minutes'],
    ]) {
      const then = `now() - interval '${age}'`;
      await database.query(`UPDATE orders SET changed_at = ${then} WHERE id = $1`, [id]);
      await database.query(`UPDATE jobs SET finished_at = ${then} WHERE group_id = $1`, [id]);
    }
    await database.query(`
    UPDATE jobs SET created_at = now() - interval '91 days' WHERE id = '${held.id}';
    UPDATE events SET at = now() - interval '91 days' WHERE subject = '${jobOf(ancient)}';
    UPDATE audit_entries SET at = now() - interval '366 days' WHERE path = '/v1/stores'`);
  });

  const audited = (await api.get('/v1/audit')).data.map(({ path }: Json) => path);
  expect(audited).not.toContain('/v1/stores');
  expect(audited).toContain('/v1/agents');
  const previews = [ancient, old, fresh].map((each) =>
    status(`/v1/jobs/${jobOf(each)}/preview.png`),
  );
  expect(await Promise.all(previews)).toEqual([404, 410, 200]);
  expect(await status(`/v1/orders/${ancient.id}`)).toBe(404);
  expect((await api.get(`/v1/orders/${old.id}`)).state).toBe('printed');
  expect((await api.job(jobOf(old))).events).toHaveLength(5);

  const { rows } = await database.query(`
    SELECT DISTINCT (regexp_match(text, 'Customer (\\w+)'))[1] AS name FROM (
      SELECT concat(encode(content, 'escape'), encode(bytes, 'escape')) FROM jobs
      UNION ALL SELECT details FROM orders
      UNION ALL SELECT data::text FROM events) kept (text)
    WHERE text LIKE '%Customer %' ORDER BY 1`);
  expect(rows).toEqual([{ name: 'fresh' }, { name: 'held' }]);
  const events = await database.query('SELECT FROM events WHERE subject = $1', [jobOf(ancient)]);
  expect(events.rowCount).toBe(0);
});

test('old broadcasts, deliveries, alerts and sessions are pruned, unless they are still live', async () => {
  await api.patch(`/v1/stores/${store.id}`, { tags: ['all'] });
  const broadcast = (fields = {}): Promise<Json> =>
    api.post('/v1/broadcasts', {
      tags: ['all'],
      station: 'grill',
      document: ticket('News'),
      ...fields,
    });
  const [ancient, recent] = [await broadcast(), await broadcast()];
  const held = await broadcast({ printAt: new Date(Date.now() + 86_400_000) });
  for (const each of [ancient, recent]) await api.job(jobOf(each), 60);
  const webhook = await api.post('/v1/webhooks', { url: 'https://app.invalid', enabled: false });
  await api.post('/v1/session', { key: ADMIN_KEY });

  const [over, under] = [91, 89].map((days) => `now() - interval '${days} days'`);
  // The deliveries that the disabled webhook is still owed come first, and are more than one batch.
  await prune(() =>
    database.query(`
      UPDATE broadcasts SET created_at = ${over} WHERE id IN ('${ancient.id}', '${held.id}');
      UPDATE jobs SET finished_at = ${over} WHERE group_id = '${ancient.id}';

      INSERT INTO webhook_deliveries (id, webhook_id, type, body, state, created_at)
      SELECT lpad(n::text, 32, '0')::uuid, '${webhook.id}', 'job.printed', body, state, at
      FROM (VALUES
        (1, 600, 'owed', 'pending', ${over}), (601, 1200, 'old', 'delivered', ${over}),
        (1201, 1201, 'old', 'failed', ${over}), (1202, 1202, 'recent', 'delivered', ${under})
      ) run (first, last, body, state, at), generate_series(first, last) n;

      INSERT INTO alerts (id, type, store_id, message, since, fired_at, resolved_at)
      SELECT gen_random_uuid(), 'store-offline', '${store.id}', message, ${over}, ${over}, at
      FROM (VALUES ('old', ${over}), ('recent', ${under}), ('firing', NULL)) resolved (message, at)`),
  );

  const statuses = [ancient, recent, held].map(({ id }) => status(`/v1/broadcasts/${id}`));
  expect(await Promise.all(statuses)).toEqual([404, 200, 200]);
  expect(
    await column('SELECT body, count(*)::int FROM webhook_deliveries GROUP BY 1 ORDER BY 1'),
  ).toEqual(['owed', 600, 'recent', 1]);
  expect(await column(`SELECT message FROM alerts WHERE since < ${under} ORDER BY 1`)).toEqual([
    'firing',
    'recent',
  ]);
  expect(await column('SELECT hash FROM sessions')).toHaveLength(1);
});
