import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLog } from '@tearbar/runtime';
import { scratchFolder } from '@tearbar/testing';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Sender } from './sender';
import { Spool } from './spool';

const log = createLog('silent');
let folder;
beforeEach(() => void (folder = scratchFolder()));
afterEach(() => {
  vi.useRealTimers();
  rmSync(folder, { recursive: true });
});

const add = (spool, text) => spool.add(spool.reserve(), Buffer.from(text));
function drain(spool) {
  const texts = [];
  for (let job = spool.next(); job; job = spool.next()) {
    texts.push(String(job.bytes));
    spool.accepted(job, 'id');
  }
  return texts;
}

it('keeps jobs in the order in which they began, across restarts', () => {
  const spool = new Spool(folder, log);
  const first = spool.reserve();
  void add(spool, 'second');
  expect(spool.next()).toBeUndefined();
  void spool.add(first, Buffer.from('first'));
  writeFileSync(join(folder, '000000000003-half.part'), 'half written');

  void add(new Spool(folder, log), 'third');
  expect(drain(new Spool(folder, log))).toEqual(['first', 'second', 'third']);
  expect(new Spool(folder, log).length).toBe(0);
});

it('lets a job pass one that has stalled', () => {
  vi.useFakeTimers();
  const spool = new Spool(folder, log);
  spool.reserve();
  void add(spool, 'second');
  vi.advanceTimersByTime(3000);
  expect(drain(spool)).toEqual(['second']);
});

it('still prints a job that the disk will not take, and is full meanwhile', () => {
  const spool = new Spool(folder, log);
  rmSync(folder, { recursive: true });
  void add(spool, 'held');
  mkdirSync(folder);
  expect([spool.isFull, drain(spool), spool.isFull]).toEqual([true, ['held'], false]);
});

it('sets aside a job that is too old for its idempotency key to be trusted', async () => {
  const file = join(folder, '000000000001-old.bin');
  writeFileSync(file, 'old');
  const yesterday = new Date(Date.now() - 25 * 3_600_000);
  utimesSync(file, yesterday, yesterday);
  const [spool, stop, fetch] = [new Spool(folder, log), new AbortController(), vi.fn()];
  spool.on('change', () => stop.abort());
  await new Sender(spool, { url: 'http://127.0.0.1', fetch }, 'grill', log).run(stop.signal);

  expect(fetch).not.toHaveBeenCalled();
  expect(readdirSync(folder)).toEqual(['refused']);
  expect(readFileSync(join(folder, 'refused', '000000000001-old.bin'), 'utf8')).toBe('old');
});

it('sets aside a job that is refused, and keeps trying one that any job would fail like', async () => {
  const problem = (status, code) => Response.json({ code, detail: code }, { status });
  const answers = [
    new Response('<h1>Too large</h1>', { status: 413 }),
    problem(401, 'unauthorized'),
    problem(422, 'unknown-printer'),
    Response.json({ id: 'job', warnings: [] }, { status: 202 }),
  ];
  const [spool, stop] = [new Spool(folder, log), new AbortController()];
  const ids = Promise.all([add(spool, 'large'), add(spool, 'small')]).finally(() => stop.abort());
  const server = { url: 'http://127.0.0.1', fetch: async () => answers.shift() };
  await new Sender(spool, server, 'grill', log).run(stop.signal);

  expect(await ids).toEqual([undefined, 'job']);
  const [kept] = readdirSync(join(folder, 'refused'));
  expect(readFileSync(join(folder, 'refused', kept), 'utf8')).toBe('large');
});
