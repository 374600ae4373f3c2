import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { migrate, startEmbeddedPostgres } from '@tearbar/database';
import { createLog } from '@tearbar/runtime';
import { scratchFolder } from '@tearbar/testing';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { root } from './harness';

const folder = scratchFolder();
const migrations = join(root, 'prisma', 'migrations');
let postgres;
beforeAll(async () => {
  postgres = await startEmbeddedPostgres(join(folder, 'postgres'), createLog('silent'));
});
afterAll(async () => {
  await postgres.stop();
  rmSync(folder, { recursive: true });
});

it('migrates once when several start together', async () => {
  const applied = await Promise.all([1, 2, 3].map(() => migrate(postgres.url, migrations)));
  expect(applied.filter((names) => names.length > 0)).toHaveLength(1);
});

it('arrives at the Prisma schema', () => {
  const diff = 'migrate diff --from-config-datasource --to-schema prisma/schema --exit-code'.split(
    ' ',
  );
  const env = { ...process.env, DATABASE_URL: postgres.url, CHECKPOINT_DISABLE: '1' };
  const { status, stdout } = spawnSync(
    process.execPath,
    ['node_modules/prisma/build/index.js', ...diff],
    { cwd: root, env, encoding: 'utf8' },
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('No difference')]);
});

it('applies nothing of a failing migration, and refuses a database from a newer release', async () => {
  const newer = join(folder, 'newer');
  cpSync(migrations, newer, { recursive: true });
  mkdirSync(join(newer, '9999_later'));
  const write = (sql) => writeFileSync(join(newer, '9999_later', 'migration.sql'), sql);
  write('CREATE TABLE later (); SELECT 1 / 0;');
  await expect(migrate(postgres.url, newer)).rejects.toThrow('division by zero');
  write('CREATE TABLE later ();');
  expect(await migrate(postgres.url, newer)).toEqual(['9999_later']);
  await expect(migrate(postgres.url, migrations)).rejects.toThrow('A newer Tearbar');
});
