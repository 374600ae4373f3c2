import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@tearbar/runtime';
import { lacks } from '@tearbar/testing';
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
  const port = await freePort();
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
  const scrape = async (): Promise<string> => (await fetch(`${monitor}/metrics`)).text();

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

  test.skipIf(lacks('promtool', 'alert rules', 'prometheus'))(
    'serve the example alerts',
    async () => {
      const folder = join(root, 'deploy/prometheus');
      const report = execFileSync('promtool', ['check', 'config', join(folder, 'prometheus.yml')]);
      expect(String(report)).toMatch(/SUCCESS: \d+ rules found/);
      const scraped = await scrape();
      for (const name of readFileSync(join(folder, 'alerts.yml'), 'utf8').match(/tearbar_\w+/g)!)
        expect(scraped).toMatch(new RegExp(`^${name}[{ ]`, 'm'));
    },
  );
});

test('a database that takes a query and never answers gives 503', async () => {
  await database.query('BEGIN; LOCK TABLE audit_entries');
  const { body } = await api.request('GET', '/v1/audit');
  await database.query('ROLLBACK');
  expect(body).toMatchObject({ status: 503, code: 'unavailable' });
  expect((await api.request('GET', '/v1/audit')).status).toBe(200);
});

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
  const jobOf = ({ jobs: [job] }: Json): string => job.id ?? job;
  for (const each of [ancient, old, fresh]) await api.job(jobOf(each), 60);

  await deployment.server.stop();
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
  await deployment.restart();

  const audited = async (): Promise<string[]> =>
    (await api.get('/v1/audit')).data.map(({ path }: Json) => path);
  await expect.poll(audited).not.toContain('/v1/stores');
  expect(await audited()).toContain('/v1/agents');
  const status = async (path: string): Promise<number> => (await api.request('GET', path)).status;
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
