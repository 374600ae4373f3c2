import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Database, migrate, startEmbeddedPostgres } from '@tearbar/database';
import { Cleanup, createLog, pause } from '@tearbar/runtime';
import { scratchFolder } from '@tearbar/testing';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Cursor } from './cursor';
import { EventLog, recordEvents } from './event-log.repository';

const cleanup = new Cleanup();
let database: Database;
beforeAll(async () => {
  const [folder, log] = [scratchFolder(), createLog('silent')];
  chmodSync(folder, 0o711);
  cleanup.add(() => rmSync(folder, { recursive: true, force: true }));
  const postgres = await startEmbeddedPostgres(join(folder, 'postgres'), log);
  cleanup.add(() => postgres.stop());
  await migrate(
    postgres.url,
    fileURLToPath(new URL('../../../prisma/migrations', import.meta.url)),
  );
  database = new Database(postgres.url);
  cleanup.add(() => database.close());
});
afterAll(() => cleanup.run());

const record = (on, ...subjects: string[]) =>
  recordEvents(
    on,
    subjects.map((subject) => ({ type: 'agent.online', store: 's', subject, data: {} })),
  );

/** Reads to the end at each call, and keeps its cursor only as text. */
function reader(start: Cursor, log = new EventLog(database)) {
  const read = async () => {
    const subjects: string[] = [];
    for (let more = true; more;) {
      const page = await log.read(Cursor.parse(read.cursor)!);
      subjects.push(...page.events.map(({ event }) => event.subject));
      [read.cursor, more] = [page.next.toString(), page.more];
    }
    return subjects;
  };
  read.cursor = start.toString();
  return read;
}
const head = () => new EventLog(database).head();

it('gives a quick event at once, and a slow one when it commits', async () => {
  const read = reader(await head());
  let joinedLate;
  await database.transaction(async (slow) => {
    await record(slow, 'slow');
    await record(database, 'quick');
    expect(await read()).toEqual(['quick']);
    for (let i = 0; i < 3; i++) expect(await read()).toEqual([]);
    joinedLate = reader(await head());
  });
  expect(await read()).toEqual(['slow']);
  expect(await joinedLate()).toEqual(['slow']);
  expect(read.cursor).toMatch(/^\d+$/);
});

it('stops looking for an event that was rolled back', async () => {
  const read = reader(await head());
  const undone = database.transaction(async (slow) => {
    await record(slow, 'never');
    await record(database, 'quick');
    await read();
    throw new Error('undo');
  });
  await expect(undone).rejects.toThrow('undo');
  expect(read.cursor).toContain('_');
  expect(await read()).toEqual([]);
  expect(read.cursor).toMatch(/^\d+$/);
});

it('gives each event of racing writers exactly once', async () => {
  const read = reader(await head());
  const [written, seen]: string[][] = [[], []];
  let writing = true;
  const writers = [1, 2, 3, 4, 5].map(async (writer) => {
    for (let turn = 0; turn < 25; turn++) {
      const subjects = Array.from(
        { length: turn === 12 ? 600 : 3 },
        (_, i) => `${writer}.${turn}.${i}`,
      );
      const work = database.transaction(async (transaction) => {
        await record(transaction, ...subjects);
        await pause((writer * turn) % 11);
        if (turn % 7 === writer) throw new Error('undo');
      });
      await work.then(
        () => written.push(...subjects),
        () => undefined,
      );
    }
  });
  void Promise.all(writers).then(() => (writing = false));
  while (writing) seen.push(...(await read()));
  seen.push(...(await read()));
  expect(written.length).toBeGreaterThan(2000);
  expect(seen.sort()).toEqual(written.sort());
});

it('knows when events after a cursor are gone', async () => {
  const log = new EventLog(database);
  await record(database, 'read');
  const before = await log.head();
  await record(database, 'pruned', 'kept');
  expect(await log.resume(before)).toEqual({ from: before, missed: false });
  await database.query('DELETE FROM events WHERE id <= $1', before.last + 1);
  expect(await log.resume(before)).toEqual({ from: before, missed: true });
  expect(await log.resume(new Cursor(1e9))).toEqual({ from: await log.head(), missed: true });
});
