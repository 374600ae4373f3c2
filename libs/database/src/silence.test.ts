import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Cleanup, createLog } from '@tearbar/runtime';
import { scratchFolder } from '@tearbar/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Database, isUnavailable, startEmbeddedPostgres } from './index';

test('a transaction that timed out swallows no later write', async () => {
  const [cleanup, folder, log] = [new Cleanup(), scratchFolder(), createLog('silent')];
  onTestFinished(() => cleanup.run());
  cleanup.add(() => rmSync(folder, { recursive: true, force: true }));
  chmodSync(folder, 0o711);
  const postgres = await startEmbeddedPostgres(join(folder, 'postgres'), log);
  cleanup.add(() => postgres.stop());
  const [other, database] = [new Database(postgres.url), new Database(postgres.url, 1000)];
  for (const each of [other, database]) cleanup.add(() => each.close());
  await other.query('CREATE TABLE notes (text text)');

  await other.transaction(async (transaction) => {
    await transaction.query('LOCK TABLE notes');
    const blocked = database.prisma.$transaction([database.prisma.$executeRaw`DELETE FROM notes`]);
    await expect(blocked).rejects.toSatisfy(isUnavailable);
  });
  await database.query(`INSERT INTO notes VALUES ('kept')`);

  expect(await other.query('SELECT text FROM notes')).toEqual([{ text: 'kept' }]);
});
