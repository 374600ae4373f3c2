/** Every kind of connection that a server opens, on PostgreSQL as people run it. */
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bus, postgresRelay } from '@tearbar/bus';
import { Database, migrate, relationsIn, resolveDatabaseUrl } from '@tearbar/database';
import { postgresBackend, TaskQueue } from '@tearbar/queue';
import { Cleanup, pause } from '@tearbar/runtime';
import { Health } from '@tearbar/services';
import { lacks, sparePort } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { root, unique, until } from '../harness';
import { makeCertificates } from '../harness/certificates';
import { Postgres } from '../harness/fleet';
import { MovingAddress } from './moving-address';
import { PgBouncer } from './pgbouncer';

const MIGRATIONS = join(root, 'prisma/migrations');
const cleanup = new Cleanup();
const warnings = [];
const log = { warn: (text) => warnings.push(text), info() {}, debug() {} };
let postgres;

beforeAll(async () => {
  postgres = await Postgres.start();
  cleanup.add(() => postgres.stop());
});
afterAll(() => cleanup.run());

/** A new database, and a role of the same name that does not own it. `$` in `setup` is that name. */
async function newDatabase(setup = [], options = '') {
  const name = unique('shop');
  await postgres.sql([
    `CREATE ROLE ${name} LOGIN PASSWORD 'p'`,
    `CREATE DATABASE ${name} TEMPLATE template0 ${options}`,
  ]);
  const sql = (...statements) =>
    postgres.sql(
      statements.map((statement) => statement.replaceAll('$', name)),
      name,
    );
  await sql(...setup);
  return { name, sql, url: `postgresql://${name}:p@127.0.0.1:${postgres.port}/${name}` };
}
const OWNER = 'ALTER DATABASE $ OWNER TO $';

/** What a server does first. */
async function start(given, migrations) {
  const url = await resolveDatabaseUrl(given, 'write', log);
  await migrate(url, MIGRATIONS, migrations);
  return url;
}
const schemaAfter = async (given) => new URL(await start(given)).searchParams.get('schema');

async function startProcess(url) {
  const database = new Database(url);
  const bus = new Bus(postgresRelay(database, log));
  const tasks = new TaskQueue(await postgresBackend(url, log), log);
  for (const each of [database, bus, tasks]) cleanup.add(() => each.close());
  const [heard, worked] = [new Set(), new Set()];
  bus.on('job', (id) => heard.add(id));
  const work = () => cleanup.add(tasks.work(async ({ ids }) => worked.add(ids[0])));
  return { database, bus, tasks, heard, worked, work };
}

const soon = (what, attempt) => until(what, () => pause(100).then(attempt));

/** Prisma, SQL, the bus and the queue all work, and agree on the tables and the time. */
async function expectWorking(given) {
  const url = await start(given);
  const [one, other] = [await startProcess(url), await startProcess(url)];
  const { prisma, jobPool } = one.database;
  const [id, createdAt] = [unique('asset'), new Date('2031-02-03T04:05:06.789Z')];
  const data = Buffer.from([0, 92, 255]);
  await prisma.asset.create({
    data: { id, data, format: 'İı é 麺', width: 0, height: 1, createdAt },
  });
  // Above read committed, all but one of these would fail.
  const widen = () => jobPool.query('UPDATE assets SET width = width + 1 WHERE id = $1', id);
  await Promise.all(Array.from({ length: 12 }, widen));
  const expected = { id, format: 'İı é 麺', width: 12, createdAt };
  expect(await prisma.asset.findFirst({ where: { createdAt } })).toMatchObject(expected);
  expect(
    await jobPool.query(
      `SELECT *, '1 day 2 hours'::interval AS span FROM assets WHERE id = $1`,
      id,
    ),
  ).toMatchObject([{ ...expected, data, span: { days: 1, hours: 2 } }]);

  await soon('a hint arrives', () => one.bus.publish('job', id) ?? other.heard.has(id));
  other.work();
  (one.tasks.exists ? one : other).tasks.send('render', [id]);
  await until('a task arrives', () => other.worked.has(id));
  return { one, other, id };
}

describe.concurrent('PostgreSQL', () => {
  test("with every default changed, in a Turkish database, gives a job's commit to the disk", async () => {
    const defaults = [
      `timezone = 'America/Chicago'`,
      `datestyle = 'German'`,
      `intervalstyle = 'iso_8601'`,
      `default_transaction_isolation = 'serializable'`,
      `bytea_output = 'escape'`,
      `client_encoding = 'LATIN1'`,
      `standard_conforming_strings = off`,
      `synchronous_commit = off`,
    ];
    const { url } = await newDatabase(
      [OWNER, ...defaults.map((setting) => `ALTER ROLE $ SET ${setting}`)],
      `LOCALE_PROVIDER icu ICU_LOCALE 'tr-TR'`,
    );
    const { one } = await expectWorking(url);
    expect(await one.database.jobPool.query('SHOW synchronous_commit')).toEqual([
      { synchronousCommit: 'on' },
    ]);
  });

  test('with a schema named like the user, who may create no other', async () => {
    const { name, url, sql } = await newDatabase(['CREATE SCHEMA $ AUTHORIZATION $']);
    const { one } = await expectWorking(url);
    expect(one.tasks.exists).toBe(false);
    expect(warnings).toContainEqual(expect.stringMatching(`${name}.*GRANT CREATE ON DATABASE`));

    // A backup takes only the tables that it finds named in the migrations.
    const tables = await sql(`SELECT tablename FROM pg_tables WHERE schemaname = '$'`);
    expect(['_prisma_migrations', ...(await relationsIn(MIGRATIONS))]).toEqual(
      expect.arrayContaining(tables.map(({ tablename }) => tablename)),
    );
  });

  test('with ?schema= keeps two deployments in one database apart', async () => {
    const { url } = await newDatabase([OWNER]);
    const first = await expectWorking(url);
    const second = await expectWorking(`${url}?schema=Second-Shop+é`);
    expect(await second.one.database.prisma.asset.count()).toBe(1);
    expect([...first.other.heard, ...first.other.worked]).toEqual([first.id, first.id]);
  });

  test('that release 0.1.0 filled is found, although that ignored ?schema=', async () => {
    const { url } = await newDatabase([OWNER, 'CREATE SCHEMA printing AUTHORIZATION $']);
    await start(url, ['0001_start']);
    const replicas = [1, 2, 3].map(() => schemaAfter(`${url}?schema=printing`));
    expect(await Promise.all(replicas)).toEqual(['public', 'public', 'public']);
    // A later start finds it migrated.
    expect(await schemaAfter(`${url}?schema=printing`)).toBe('public');
    expect(warnings).toContainEqual(expect.stringContaining('Take ?schema= out'));
    expect(await schemaAfter(`${url}?schema=another`)).toBe('another');
  });

  test('is found after a schema named like the user has been added', async () => {
    const { name, url, sql } = await newDatabase([OWNER]);
    await start(url, ['0001_start']);
    await sql(
      `INSERT INTO api_keys (id, name, hash) VALUES (gen_random_uuid(), 'first', 'hash')`,
      'CREATE SCHEMA $ AUTHORIZATION $',
    );
    // Release 0.1.0 then made a second, empty set of tables there.
    await migrate(`${url}?schema=${name}`, MIGRATIONS, ['0001_start']);
    expect(await schemaAfter(url)).toBe('public');
  });

  test('whose firewall forgets the listening connection is listened to again', async () => {
    const url = await start((await newDatabase([OWNER])).url);
    const address = await MovingAddress.to(postgres.port);
    const [one, other] = [await startProcess(url), await startProcess(address.inFrontOf(url))];
    cleanup.add(() => address.close());
    await soon('a hint arrives', () => one.bus.publish('job', 'a') ?? other.heard.has('a'));
    address.forget();
    await soon('another arrives', () => one.bus.publish('job', 'b') ?? other.heard.has('b'));
  });

  test('whose queue refuses writes has tasks run where they were sent, and says so', async () => {
    const { name, url } = await newDatabase([OWNER]);
    const { database, tasks } = await startProcess(await start(url));
    const [health, runHere] = [new Health(database, tasks, log), []];
    tasks.fallBackOn(async (task) => runHere.push(task));
    await postgres.refuseTasks(true, name);
    tasks.send('configure', ['agent']);
    await until('it has run', () => runHere.length > 0);
    expect(runHere).toEqual([{ type: 'configure', ids: ['agent'] }]);
    await soon('it says so', async () => /refuses writes/.test((await health.check()).queue));

    await postgres.refuseTasks(false, name);
    await soon('it is healthy', async () => (await health.readiness()).status === 'ok');
  });

  test('that cannot work is refused, and the cure in the message works', async () => {
    const { url, sql } = await newDatabase();
    for (const given of [url, `${url}?schema=printing`]) {
      const { message } = await start(given).catch((error) => error);
      await sql(/run: (.*)/.exec(message)[1]);
      await start(given, given === url ? undefined : ['0001_start']);
    }
    const stranger = (await newDatabase()).name;
    await expect(start(url.replace(/\/\/\w+/, `//${stranger}`))).rejects.toThrow(/another role/);
    await expect(start(url.replace(':p@', ':wrong@'))).rejects.toThrow(/user and password/);
    await expect(start(`${url}_typo`)).rejects.toThrow(/CREATE DATABASE/);
    await expect(start(`${url}?sslmode=require`)).rejects.toThrow(/Turn on TLS/);
    await expect(start(`${url}?sslmode=required`)).rejects.toThrow(/must be one of/);
    await sql('ALTER ROLE $ SET default_transaction_read_only = on');
    await expect(start(url)).rejects.toThrow(/read-only/);
  });

  test.for([
    ["another program's table", [OWNER, 'SET ROLE $', 'CREATE TABLE orders ()'], '', /\?schema=/],
    [
      "another program's migrations",
      [
        OWNER,
        'SET ROLE $',
        `CREATE TABLE _prisma_migrations AS SELECT 'init' AS migration_name, now() AS finished_at`,
      ],
      '',
      /Another program.*\?schema=/,
    ],
    ['a narrow encoding', [OWNER], `ENCODING 'LATIN1'`, /LATIN1.*ENCODING 'UTF8'/],
  ])('with %s is refused', async ([, setup, options, message]) => {
    await expect(start((await newDatabase(setup, options)).url)).rejects.toThrow(message);
  });

  describe.skipIf(lacks('pgbouncer', 'PgBouncer'))('behind PgBouncer', () => {
    async function through(...settings) {
      const pooler = new PgBouncer(await sparePort(), postgres, settings);
      cleanup.add(() => pooler.kill().then(() => pooler.stop()));
      await pooler.start();
      return pooler.url.replace(/postgres$/, (await newDatabase()).name);
    }

    test('works in session mode', async () => {
      await expectWorking(`${await through('pool_mode = session')}?schema=printing`);
    });

    test.for([
      ['pool_mode = transaction'],
      ['pool_mode = transaction', 'server_round_robin = 1', 'min_pool_size = 2'],
      ['pool_mode = statement'],
    ])('is refused with %s', async (settings) => {
      await expect(start(await through(...settings))).rejects.toThrow(/PgBouncer.*= session/);
    });
  });
});

const SUITE = 'TLS to PostgreSQL';

describe.skipIf(lacks('openssl', SUITE) || lacks('psql', SUITE, 'postgresql-client'))(SUITE, () => {
  let secure, files;

  beforeAll(async () => {
    secure = await Postgres.start();
    cleanup.add(() => secure.stop());
    const { ca, cert, key } = makeCertificates(join(secure.home, 'tls'));
    files = {
      OURS: ca,
      OTHER: makeCertificates(join(secure.home, 'other')).ca,
      CERT: cert,
      KEY: key,
    };
    chmodSync(key, 0o600);
    await secure.sql([`CREATE ROLE localhost LOGIN`]);
    const hba = join(secure.home, 'cluster', 'pg_hba.conf');
    const rules = readFileSync(hba, 'utf8').replaceAll(/^host\b/gm, 'hostssl');
    writeFileSync(hba, `hostssl all localhost all cert\n${rules}`);
    const settings = [
      'ssl=on',
      `ssl_cert_file=${cert}`,
      `ssl_key_file=${key}`,
      `ssl_ca_file=${ca}`,
    ];
    secure.args = settings.flatMap((setting) => ['-c', setting]);
    await secure.kill('SIGINT');
    await secure.start();
  });

  test.for([
    ['localhost', '', undefined],
    ['localhost', 'sslmode=allow', undefined],
    ['localhost', 'sslmode=prefer', undefined],
    ['localhost', 'sslmode=require', undefined],
    ['localhost', 'ssl=true', undefined],
    ['localhost', 'sslmode=require&channel_binding=require', undefined],
    ['127.0.0.1', 'sslmode=require&sslrootcert=OURS', undefined],
    ['127.0.0.1', 'sslmode=verify-ca&sslrootcert=OURS', undefined],
    ['localhost', 'sslmode=verify-full&sslrootcert=OURS', undefined],
    ['localhost', 'user=localhost&sslmode=require&sslcert=CERT&sslkey=KEY', undefined],
    ['localhost', 'sslmode=disable', /pg_hba.conf must let/],
    ['localhost', 'user=localhost&sslmode=require', /pg_hba.conf must let/],
    ['localhost', 'sslmode=require&sslrootcert=OTHER', /as sslrootcert=FILE/],
    ['localhost', 'sslmode=verify-ca&sslrootcert=OTHER', /as sslrootcert=FILE/],
    ['localhost', 'sslmode=verify-ca', /as sslrootcert=FILE/],
    ['localhost', 'sslmode=verify-full', /as sslrootcert=FILE/],
    ['localhost', 'sslmode=verify-full&sslrootcert=/missing.pem', /sslrootcert.*cannot be read/],
    ['127.0.0.1', 'sslmode=verify-full&sslrootcert=OURS', /or sslmode=verify-ca/],
  ])('%s?%s does as psql does', async ([host, query, refusal]) => {
    const url = `${secure.url.replace('127.0.0.1', host)}?${query.replace(/[A-Z]{3,}/g, (name) => files[name])}`;
    const psql = spawnSync('psql', ['--no-psqlrc', '--no-password', '-c', 'SELECT 1', url]);
    expect(psql.status === 0, String(psql.stderr)).toBe(!refusal);
    const resolving = resolveDatabaseUrl(url, 'write', log);
    await (refusal ? expect(resolving).rejects.toThrow(refusal) : resolving);
  });

  test('carries every connection, on a server that takes no other', async () => {
    const url = secure.url.replace('127.0.0.1', 'localhost');
    await expectWorking(`${url}?sslmode=verify-full&sslrootcert=${files.OURS}`);
  });
});
