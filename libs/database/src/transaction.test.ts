import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Cleanup, createLog } from '@tearbar/runtime';
import { scratchFolder } from '@tearbar/testing';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Database, isUnavailable, migrate, violationOf, startEmbeddedPostgres } from './index';

const cleanup = new Cleanup();
let url, database;

beforeAll(async () => {
  const folder = scratchFolder();
  cleanup.add(() => rmSync(folder, { recursive: true, force: true }));
  chmodSync(folder, 0o711);
  const postgres = await startEmbeddedPostgres(join(folder, 'postgres'), createLog('silent'));
  cleanup.add(() => postgres.stop());
  url = postgres.url;
  await migrate(url, 'prisma/migrations');
  database = new Database(url);
  cleanup.add(() => database.close());
});
afterAll(() => cleanup.run());

const stored = (prefix) =>
  database.prisma.secret.count({ where: { name: { startsWith: prefix } } });

async function writeBothWays(transaction, name) {
  await transaction.prisma.secret.create({ data: { name, value: 'by Prisma' } });
  await transaction.query(
    `INSERT INTO secrets SELECT name || ' again', 'by SQL' FROM secrets WHERE name = $1`,
    name,
  );
}

test('Prisma and SQL see each other in a transaction, and commit or roll back together', async () => {
  const outcomes = await Promise.allSettled(
    Array.from({ length: 20 }, (_, i) =>
      database.transaction(async (transaction) => {
        await writeBothWays(transaction, `${i % 2 ? 'kept' : 'undone'} ${i}`);
        if (i % 2 === 0) throw new RangeError('changed my mind');
      }),
    ),
  );
  expect(outcomes.filter(({ reason }) => reason instanceof RangeError)).toHaveLength(10);
  expect([await stored('kept'), await stored('undone')]).toEqual([20, 0]);
});

test('errors keep their kind inside a transaction', async () => {
  const twice = database.transaction(async (transaction) => {
    await writeBothWays(transaction, 'twice');
    await writeBothWays(transaction, 'twice');
  });
  expect(await twice.catch(violationOf)).toBe('taken');
  await expect(database.transaction((each) => each.query('SELECT 1 / 0'))).rejects.toMatchObject({
    code: '22012',
  });
});

test('a transaction that has ended takes no more SQL', async () => {
  const ended = await database.transaction(async ({ query }) => ({ query }));
  await expect(ended.query('SELECT 1')).rejects.toThrow('has ended');
});

test('a transaction that timed out swallows no later write', async () => {
  const hasty = new Database(url, 1000);
  onTestFinished(() => hasty.close());
  await database.query('CREATE TABLE notes (text text)');

  await database.transaction(async (transaction) => {
    await transaction.query('LOCK TABLE notes');
    const blocked = [
      hasty.prisma.$transaction([hasty.prisma.$executeRaw`DELETE FROM notes`]),
      hasty.transaction((each) => each.query('DELETE FROM notes')),
    ];
    await Promise.all(blocked.map((each) => expect(each).rejects.toSatisfy(isUnavailable)));
  });
  await hasty.query(`INSERT INTO notes VALUES ('kept')`);

  expect(await database.query('SELECT text FROM notes')).toEqual([{ text: 'kept' }]);
});
