import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Database, migrate, migrationsIn, startEmbeddedPostgres } from '@tearbar/database';
import { Cleanup, createLog } from '@tearbar/runtime';
import { scratchFolder } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DAY_MS, HOUR_MS } from './period';
import { reportOn } from './report';
import { addEndingsToTotals } from './totals.repository';

const MIGRATIONS = fileURLToPath(new URL('../../../prisma/migrations', import.meta.url));
const START = Date.parse('2025-03-03T00:00Z');
const store = { id: 's', name: 'S', timezone: 'UTC', hours: null, createdAt: new Date(START) };
const grill = { id: 'grill', name: 'Grill', createdAt: store.createdAt };

const FLEET = [
  `INSERT INTO stores (id, name) VALUES ('s', 'S')`,
  `INSERT INTO agents (id, store_id, token_hash) VALUES ('a', 's', '')`,
  `INSERT INTO printers (id, store_id, agent_id, name, profile, connection, unable_since, created_at)
   SELECT id, 's', 'a', id, '', '', CASE WHEN id <> 'grill' THEN now() END, '2025-01-01'
   FROM unnest('{grill,bar,new}'::text[]) id`,
];

/** One every 7 minutes, for five days. */
const JOBS = `
  INSERT INTO jobs (id, store_id, printer_id, kind, copies, expires_in, on_unconfirmed, state,
    created_at, due_at, expires_at, changed_at, finished_at, paper_length)
  SELECT gen_random_uuid(), 's', ('{grill,bar}'::text[])[1 + n % 2],
    CASE WHEN n % 11 = 0 THEN 'action' ELSE 'document' END, 1, 60, 'leave',
    ('{printed,printed,sent,unconfirmed,failed,expired,canceled}'::text[])[1 + n % 7],
    at, at - interval '1200 ms', at, at, at, n
  FROM generate_series(0, 1029) n, LATERAL (SELECT $1::timestamptz + n * interval '7 minutes' AS at) t`;

const COUNT = `
  SELECT count(*) AS jobs, count(*) FILTER (WHERE state = 'printed') AS printed,
    count(*) FILTER (WHERE state IN ('unconfirmed', 'failed', 'expired')) AS lost,
    coalesce(sum(paper_length) FILTER (WHERE state IN ('printed', 'sent')), 0) AS paper_used
  FROM jobs WHERE finished_at >= $1 AND finished_at < $2 AND kind <> 'action' AND printer_id LIKE $3`;

const STATUSES: [printer: string, hour: number, state: string, reasons: string[]][] = [
  ['grill', 0, 'offline', ['connecting-to-device']],
  ['grill', 1, 'idle', ['media-low']],
  ['grill', 2, 'stopped', ['media-empty', 'cover-open']],
  ['grill', 3, 'offline', ['agent-offline']],
  ['grill', 5, 'stopped', ['paused']],
  ['removed', 6, 'stopped', ['cutter-error']],
  ['bar', 0, 'unknown', ['status-unsupported']],
  ['bar', 20, 'offline', ['timed-out']],
  ['new', 0, 'offline', ['agent-offline']],
];

const cleanup = new Cleanup();
let database: Database;

// All of it is stored as the first release stored it, and then migrated.
beforeAll(async () => {
  const folder = scratchFolder();
  chmodSync(folder, 0o711);
  cleanup.add(() => rmSync(folder, { recursive: true, force: true }));
  const postgres = await startEmbeddedPostgres(join(folder, 'postgres'), createLog('silent'));
  cleanup.add(() => postgres.stop());
  await migrate(postgres.url, MIGRATIONS, (await migrationsIn(MIGRATIONS)).slice(0, 1));
  database = new Database(postgres.url);
  cleanup.add(() => database.close());
  for (const statement of FLEET) await database.query(statement);
  await database.query(JOBS, new Date(START));
  for (const [printer, hour, state, reasons] of STATUSES) {
    await database.query(
      `INSERT INTO events (type, store_id, subject, data, at) VALUES ('printer.status', 's', $1, $2, $3)`,
      ...[printer, { state, reasons }, new Date(START + hour * HOUR_MS)],
    );
  }
  await migrate(postgres.url, MIGRATIONS);
});
afterAll(() => cleanup.run());

const reports = (since: number, until: number) =>
  reportOn(
    database,
    [{ store }, { store, printer: grill }],
    { since, until },
    { since: 0, until: since },
  );

async function expectTheJobsCounted(): Promise<void> {
  const hours = [-30, 0, 0.35, 0.9, 13.6, 24, 59.4, 200];
  for (const [i, from] of hours.entries()) {
    for (const to of hours.slice(i + 1)) {
      const [since, until] = [START + from * HOUR_MS, START + to * HOUR_MS];
      const count = async (printer: string, ...times: number[]) =>
        (await database.query<object>(COUNT, ...times.map((time) => new Date(time)), printer))[0];
      expect(await reports(since, until), `${from} to ${to}`).toMatchObject([
        { ...(await count('%', since, until)), previous: await count('%', 0, since) },
        await count('grill', since, until),
      ]);
    }
  }
}

describe('tickets', () => {
  it('of an earlier release count at once, in any period', expectTheJobsCounted);

  it('count once when several trackers total them', async () => {
    await Promise.all([1, 2, 3].map(() => addEndingsToTotals(database)));
    expect(await database.prisma.ticketEnding.count()).toBe(0);
    await expectTheJobsCounted();
    const [whole] = await reports(START, START + DAY_MS);
    expect(whole?.timeToPrint).toEqual({ mean: 1.2, median: 1.25, p95: 1.475 });
  });

  it('that are confirmed late are no longer lost, and count where and when they printed', async () => {
    await database.query(`
      UPDATE jobs SET state = 'printed', printer_id = 'grill', finished_at = finished_at + interval '5 hours'
      WHERE state = 'unconfirmed'`);
    await database.query(`UPDATE jobs SET finished_at = finished_at, acknowledged_at = now()`);
    await expectTheJobsCounted();
  });

  it('outlive their jobs', async () => {
    const before = await reports(START + HOUR_MS, START + 4 * DAY_MS);
    await database.query('DELETE FROM jobs');
    expect(await reports(START + HOUR_MS, START + 4 * DAY_MS)).toEqual(before);
    await addEndingsToTotals(database);
    expect(await reports(START + HOUR_MS, START + 4 * DAY_MS)).toEqual(before);
  });
});

describe('outages', () => {
  it("are read from an earlier release's events", async () => {
    const causes = { 'paper-out': 3600, 'store-offline': 7200, 'printer-error': 0 };
    expect(await reports(START, START + DAY_MS)).toMatchObject([
      { downSeconds: 7 * 3600, downCauses: { ...causes, 'printer-offline': 4 * 3600 } },
      { downSeconds: 3 * 3600, downCauses: causes, openSeconds: 86_400 },
    ]);
  });

  it('start once a printer has answered, follow its causes, and end with it', async () => {
    const { printer, printerOutage } = database.prisma;
    async function becomes(state: string, ...reasons: string[]): Promise<string[]> {
      const unableSince = state === 'idle' ? null : new Date();
      await printer.update({ where: { id: 'new' }, data: { state, reasons, unableSince } });
      return outages();
    }
    const outages = async () =>
      (await printerOutage.findMany({ where: { printerId: 'new' }, orderBy: { id: 'asc' } })).map(
        ({ cause, endedAt }) => (endedAt ? cause : `${cause}, still`),
      );

    expect(await becomes('offline', 'connecting-to-device')).toEqual([]);
    expect(await becomes('idle')).toEqual([]);
    expect(await becomes('stopped', 'cutter-error')).toEqual(['printer-error, still']);
    expect(await becomes('stopped', 'cutter-error')).toEqual(['printer-error, still']);
    expect(await becomes('offline', 'not-polling')).toEqual([
      'printer-error',
      'printer-offline, still',
    ]);
    expect(await becomes('idle')).toEqual(['printer-error', 'printer-offline']);
    await becomes('stopped', 'cover-open');
    await printer.delete({ where: { id: 'new' } });
    expect(await outages()).toEqual(['printer-error', 'printer-offline', 'cover-open']);
  });
});
