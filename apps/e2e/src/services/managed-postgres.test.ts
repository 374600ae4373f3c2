/** The whole server, as a role with few privileges, behind an address that a failover moves. */
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Deployment, Store, ticket, until } from '../harness';
import { Postgres } from '../harness/fleet';
import { MovingAddress } from './moving-address';

const SCHEMA = 'Print Shop';
let primary, standby, address, deployment, api, printer;

const urlAt = (port, database = 'postgres') =>
  `postgresql://shop:p@127.0.0.1:${port}/${database}?schema=${encodeURIComponent(SCHEMA)}`;

beforeAll(async () => {
  deployment = await Deployment.plan();
  const { cleanup } = deployment;
  primary = await Postgres.start();
  cleanup.add(() => primary.stop());
  await primary.sql([
    `CREATE ROLE shop LOGIN PASSWORD 'p'`,
    `ALTER ROLE shop SET timezone = 'America/Chicago'`,
    `ALTER ROLE shop SET default_transaction_isolation = 'serializable'`,
    `CREATE SCHEMA "${SCHEMA}" AUTHORIZATION shop`,
    `CREATE TABLE "${SCHEMA}".of_another_program AS SELECT 1`,
  ]);
  standby = await primary.startStandby();
  cleanup.add(() => standby.stop());
  address = await MovingAddress.to(primary.port);
  cleanup.add(() => address.close());

  await deployment.serve([], { DATABASE_URL: address.inFrontOf(urlAt(primary.port)) });
  api = deployment.api;
  printer = await (await Store.open(deployment)).addPrinter();
});
afterAll(() => deployment?.stop());

async function tearbar(args, DATABASE_URL) {
  const program = deployment.run('tearbar', args, { DATABASE_URL });
  return [await program.exited, program.output];
}

const newJob = () => ({ printer: printer.id, document: ticket('Refused') });

async function expectReadOnly() {
  await expect
    .poll(async () => (await api.request('GET', '/readyz')).body)
    .toMatchObject({ status: 503, detail: expect.stringContaining('read-only') });
  // The first goes through SQL, the second through Prisma, and the third is a transaction.
  for (const [method, path, body] of [
    ['POST', '/v1/jobs', newJob()],
    ['POST', '/v1/stores', { id: 'refused', name: 'Refused' }],
    ['PATCH', `/v1/printers/${printer.id}`, { name: 'Refused' }],
  ]) {
    const { status, body: problem, headers } = await api.request(method, path, body);
    expect([status, problem.code, headers.get('retry-after')]).toEqual([503, 'unavailable', '1']);
  }
  expect(String(await api.get('/metrics'))).toContain('service_up{service="database"} 0');
}

async function expectRecovered() {
  await expect
    .poll(async () => (await api.request('GET', '/readyz')).body)
    .toEqual({ status: 'ok' });
  // Enough to use every connection, none of which may still be read-only.
  const jobs = await Promise.all(Array.from({ length: 10 }, (_, i) => printer.post(`Job ${i}`)));
  for (const job of jobs) expect((await api.final(job)).state).toBe('printed');
}

test('prints, and tells the time as in UTC', async () => {
  const before = new Date().toISOString();
  const job = await printer.print('On time');
  const after = new Date(Date.now() + 1).toISOString();
  expect(job.state).toBe('printed');
  expect([after, job.createdAt, before].sort()).toEqual([before, job.createdAt, after]);
  expect((await api.get(`/v1/jobs?since=${before}&until=${after}`)).data).toMatchObject([
    { id: job.id },
  ]);
  expect(await api.status(printer.id)).toMatchObject({ state: 'idle', reasons: [] });
});

test("is backed up from a standby and restored, without its neighbours' tables", async () => {
  const [{ lsn }] = await primary.sql('SELECT pg_current_wal_lsn() AS lsn');
  await until('the standby has it', () => caughtUp(lsn));
  const file = join(deployment.folder, 'backup.gz');
  expect(await tearbar(['backup', file], urlAt(standby.port))).toEqual([0, `Saved ${file}.\n`]);

  await primary.sql('CREATE DATABASE copy OWNER shop');
  expect((await tearbar(['restore', file], urlAt(primary.port, 'copy')))[0]).toBe(0);
  const jobs = `SELECT id, created_at::text, bytes FROM "${SCHEMA}".jobs`;
  expect(await primary.sql(jobs, 'copy')).toEqual(await primary.sql(jobs));
});

test('does not start on a standby', async () => {
  expect(await tearbar(['serve', '--port', '0', '--mqtt-port', '0'], urlAt(standby.port))).toEqual([
    1,
    expect.stringMatching(/read-only standby.*the primary/),
  ]);
});

test('gives 503 while its sessions are read-only, and recovers', async () => {
  await primary.sql([
    'ALTER ROLE shop SET default_transaction_read_only = on',
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'shop'`,
  ]);
  await expectReadOnly();
  await primary.sql('ALTER ROLE shop RESET default_transaction_read_only');
  await expectRecovered();
});

test('follows a failover that leaves the old primary up and read-only', async () => {
  await primary.setReadOnly(true);
  await expectReadOnly();
  const [{ lsn }] = await primary.sql('SELECT pg_current_wal_lsn() AS lsn');
  await until('the standby has it all', () => caughtUp(lsn));
  await standby.sql('SELECT pg_promote()');
  address.target = standby.port;
  await expectRecovered();
  expect(printer.tickets()).toHaveLength(21);
});

async function caughtUp(lsn) {
  return (await standby.sql(`SELECT WHERE pg_last_wal_replay_lsn() >= '${lsn}'`)).length > 0;
}
