import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createLog } from '@tearbar/runtime';
import { scratchFolder } from '@tearbar/testing';
import { build } from 'rolldown';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { WorkersBusyError } from './errors';
import { WorkerSettings } from './settings';
import { WorkerPool } from './worker-pool';

const folder = scratchFolder();
const file = join(folder, 'thread.mjs');
const poolWith = (env) =>
  new WorkerPool(
    pathToFileURL(file),
    new WorkerSettings({ TEARBAR_WORKERS: '3', TEARBAR_WORKER_MEMORY: '64', ...env }),
    createLog('silent'),
  );
let pool, hurried;

beforeAll(async () => {
  const here = (path) => fileURLToPath(new URL(path, import.meta.url));
  const tsconfig = here('../../../tsconfig.json');
  await build({ input: here('testing/thread.ts'), platform: 'node', tsconfig, output: { file } });
  [pool, hurried] = [poolWith(), poolWith({ TEARBAR_WORKER_DEADLINE: '1' })];
});
afterAll(async () => {
  await Promise.all([pool.close(), hurried.close()]);
  rmSync(folder, { recursive: true });
});

let owners = 0;
const run = (name, input, options, on = pool) =>
  on.run(name, input, { owner: `${owners++}`, ...options });

/** Tasks that say they will take `ms`, and run until they are released. */
function hold(count, ms, { swallow, ...options } = {}) {
  const flags = new Int32Array(new SharedArrayBuffer(8));
  const tasks = Array.from({ length: count }, () => run('hold', { ms, flags, swallow }, options));
  return {
    running: () => Atomics.load(flags, 0),
    release: () => {
      Atomics.store(flags, 1, 1);
      Atomics.notify(flags, 1);
      return Promise.all(tasks);
    },
  };
}

it('leaves a worker to medium tasks and one to light ones, however many heavy ones come', async () => {
  const heavy = hold(5, 5000);
  await expect.poll(heavy.running).toBe(1);
  const medium = hold(5, 100);
  await expect.poll(medium.running).toBe(1);
  for (let i = 0; i < 20; i++) expect(await run('echo', i)).toBe(i);
  expect([heavy.running(), medium.running()]).toEqual([1, 1]);

  expect(await medium.release()).toEqual(Array(5).fill('done'));
  expect(heavy.running()).toBe(1);
  expect(await heavy.release()).toEqual(Array(5).fill('done'));
});

it('starts a task again that caught its own interruption', async () => {
  const heavy = hold(3, 5000, { swallow: true });
  await expect.poll(heavy.running).toBe(1);
  for (let i = 0; i < 20; i++) await run('echo', i);
  expect(await heavy.release()).toEqual(['done', 'done', 'done']);
});

it("runs one owner's tasks in turn, also after one has failed", async () => {
  const first = hold(1, 0, { owner: 'grill' });
  const failed = run('refuse', null, { owner: 'grill' }).catch(() => 'failed');
  const last = hold(1, 0, { owner: 'grill' });
  await expect.poll(first.running).toBe(1);
  for (let i = 0; i < 20; i++) await run('echo', i);
  expect(last.running()).toBe(0);
  await first.release();
  expect([await failed, await last.release()]).toEqual(['failed', ['done']]);
});

it('refuses long work at once when too much of it waits, and still does light work', async () => {
  const heavy = hold(101, 5000, { heavy: true });
  await expect(run('echo', 1, { heavy: true })).rejects.toThrow(WorkersBusyError);
  expect(await run('echo', 2)).toBe(2);
  await heavy.release();
});

it("gives a task's error its class and fields back", async () => {
  class Refusal extends Error {}
  const error = await run('refuse', null, { errors: [Refusal] }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Refusal);
  expect(error).toMatchObject({ message: 'No.', code: 'refused' });
});

it.for([true, false])('ends a task at its deadline (checkpoints: %s)', async (checkpoints) => {
  await expect(run('spin', checkpoints, {}, hurried)).rejects.toMatchObject({
    code: 'too-slow',
    message: expect.stringContaining('1 seconds'),
  });
  expect(await run('echo', 'still there', { heavy: true }, hurried)).toBe('still there');
});

it.for(['heap', 'buffers'])('ends a task that takes too much memory, in %s', async (where) => {
  await expect(run('hoard', where)).rejects.toMatchObject({
    code: 'too-much-memory',
    message: expect.stringContaining('64 MiB'),
  });
  expect(await run('echo', 'still there', { heavy: true })).toBe('still there');
});
