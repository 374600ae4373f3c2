import { readFileSync, rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Backoff, Batcher, Cleanup, lockFolder, version } from '.';

it("has the package's version", () => {
  const manifest = readFileSync(new URL('../../../package.json', import.meta.url), 'utf8');
  expect(version).toBe(JSON.parse(manifest).version);
});

it('backs off by doubling, with jitter, up to a limit', () => {
  const delays = (random) => {
    const backoff = new Backoff(100, 400, () => random);
    return Array.from({ length: 4 }, () => backoff.next());
  };
  expect(delays(0)).toEqual([50, 100, 200, 200]);
  expect(delays(1)).toEqual([100, 200, 400, 400]);
});

it('batches what comes while a batch runs, and fails only the batch that failed', async () => {
  const batches = [];
  const batcher = new Batcher(async (inputs) => {
    batches.push(inputs);
    if (inputs.includes(1)) queueMicrotask(() => later.push(batcher.add(2), batcher.add(3)));
    await null;
    if (inputs.includes(1)) throw new Error('one');
    return inputs.map((input) => input * 10);
  });
  const later = [];
  await expect(batcher.add(1)).rejects.toThrow('one');
  expect(await Promise.all(later)).toEqual([20, 30]);
  expect(batches).toEqual([[1], [2, 3]]);
});

it('cleans up in reverse, past a step that fails', async () => {
  const [cleanup, done] = [new Cleanup(), []];
  cleanup.add(() => done.push('first'));
  cleanup.add(() => Promise.reject(new Error('stuck')));
  cleanup.add(() => done.push('last'));
  await expect(cleanup.run()).rejects.toThrow('stuck');
  expect(done).toEqual(['last', 'first']);
});

it('gives a folder to one holder at a time', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'tearbar-test-'));
  const unlock = await lockFolder(folder);
  await expect(lockFolder(`${folder}/.`)).rejects.toThrow('Another Tearbar process');
  unlock();
  (await lockFolder(folder))();
  rmSync(folder, { recursive: true });
});
