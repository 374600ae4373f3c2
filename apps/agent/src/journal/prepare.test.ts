import { randomUUID } from 'node:crypto';
import { cpSync, existsSync, readFileSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { createLog, newSecret } from '@tearbar/runtime';
import { overwrite, scratchFolder } from '@tearbar/testing';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { openDatabase, SEAL } from './entries';
import { Journal } from './journal';
import { readLogin, saveLogin } from './login-file';
import { prepareJournal } from './prepare';

const PAGE = 4096;
const TICKETS = [300, 9000, 700, 2500].map((size, i) => Buffer.alloc(size, `ticket ${i} `));
const LOGIN = {
  server: 'http://127.0.0.1:1',
  token: newSecret('tba_'),
  password: newSecret(),
  agent: 'box',
  mqtt: { url: 'mqtt://127.0.0.1:1', username: 'agent:box' },
};

const root = scratchFolder();
const original = join(root, 'original');
const log = createLog('silent');
let folders = 0;
afterAll(() => rmSync(root, { recursive: true }));

// The last commit starts the first ticket, so a journal that falls back by one prints it twice.
beforeAll(async () => {
  const journal = new Journal(original, log);
  journal.disk.commit([['identity'], LOGIN]);
  saveLogin(original, LOGIN);
  TICKETS.forEach((bytes, i) => {
    journal.take({
      type: 'offer',
      session: journal.session.id,
      printer: 'p',
      job: randomUUID(),
      attempt: 0,
      position: i + 1,
      after: i,
      expiresAt: Date.UTC(2999),
      bytes: bytes.toString('base64'),
      framing: {} as never,
    });
    journal.disk.commit();
  });
  journal.start([journal.queue('p')]);
  await journal.disk.close();
});

function copy(): { folder: string; path: string; size: number } {
  const folder = join(root, `${++folders}`);
  cpSync(original, folder, { recursive: true });
  const path = join(folder, 'journal.mdb');
  return { folder, path, size: statSync(path).size };
}

/** Says whether the journal was set aside. If it was not, it must hold just what it held. */
async function survives(folder: string): Promise<boolean> {
  const setAside = await prepareJournal(folder, log);
  const journal = new Journal(folder, log);
  const queue = journal.queue('p');
  const printed: Buffer[] = [];
  for (let next; ([next] = journal.start([queue])) && next;) printed.push(Buffer.from(next.bytes));
  expect(printed).toEqual(setAside ? [] : TICKETS.slice(1));
  expect(journal.disk.get(['identity'])).toEqual(LOGIN);
  expect(journal.summary().damage !== undefined).toBe(setAside);
  expect(journal.disk.commit([['more'], Buffer.alloc(10 * PAGE)])).toBe(true);
  await journal.disk.close();
  return setAside;
}

it('keeps a sound journal, and its chain of sessions', async () => {
  const { folder } = copy();
  let journal = new Journal(folder, log);
  journal.session.confirm();
  const { id } = journal.session;
  await journal.disk.close();
  await prepareJournal(folder, log);
  journal = new Journal(folder, log);
  expect(journal.session).toMatchObject({ id, copied: false });
  await journal.disk.close();
  expect(await survives(folder)).toBe(false);
});

it.for([0, 100, PAGE, 2 * PAGE, 5 * PAGE + 1])('sets aside one cut to %i bytes', async (size) => {
  const { folder, path } = copy();
  truncateSync(path, size);
  expect(await survives(folder)).toBe(true);
  expect(statSync(`${path}.damaged`).size).toBe(size);
});

it('takes a missing journal for a damaged one', async () => {
  const { folder, path } = copy();
  rmSync(path);
  expect(await survives(folder)).toBe(true);
});

it.for([0, 1])('does not fall back to an older commit when page %i is lost', async (page) => {
  const { folder, path } = copy();
  overwrite(path, page * PAGE + 40, Buffer.alloc(PAGE - 40));
  expect(await survives(folder)).toBe(true);
});

it('notices one changed letter in a ticket', async () => {
  const { folder, path } = copy();
  overwrite(path, readFileSync(path).indexOf('ticket 1 ') + 900, Buffer.from('!'));
  expect(await survives(folder)).toBe(true);
});

it('gives the same tickets or none, whatever is overwritten', async () => {
  const damage = fc.record({
    sector: fc.noBias(fc.nat(copy().size / 512 - 1)),
    length: fc.constantFrom(1, 512, PAGE, 3 * PAGE),
    fill: fc.oneof(fc.constantFrom(0x00, 0xff), fc.uint8Array({ minLength: 61, maxLength: 61 })),
  });
  const outcomes = new Set<boolean>();
  const property = fc.asyncProperty(damage, async ({ sector, length, fill }) => {
    const { folder, path } = copy();
    overwrite(path, (sector - (length > 512 ? sector % 8 : 0)) * 512, Buffer.alloc(length, fill));
    outcomes.add(await survives(folder));
  });
  await fc.assert(property, {
    seed: 9,
    numRuns: Number(process.env.RUNS ?? 25),
    endOnFailure: true,
  });
  expect(outcomes.size).toBe(2);
});

it('finds the login in what is left of a journal that 0.1.0 wrote', async () => {
  const { folder, path } = copy();
  rmSync(join(folder, 'login.json'));
  overwrite(path, 0, Buffer.alloc(2 * PAGE, 0xff));
  expect(await survives(folder)).toBe(true);
  expect(readLogin(folder)).toEqual(LOGIN);
});

it.for(['wrote', 'has written to since'])('opens a journal that 0.1.0 %s', async (how) => {
  const { folder, path } = copy();
  const db = openDatabase(path);
  if (how === 'wrote') db.removeSync(SEAL);
  db.putSync(['clock'], { server: 1, wall: 2 });
  await db.close();
  expect(await survives(folder)).toBe(false);
});

it('leaves the journal of a newer agent alone', async () => {
  const { folder, path } = copy();
  const db = openDatabase(path);
  db.putSync(['format'], 2);
  await db.close();
  await expect(prepareJournal(folder, log)).rejects.toThrow('newer tearbar-agent');
  expect(existsSync(`${path}.damaged`)).toBe(false);
});
