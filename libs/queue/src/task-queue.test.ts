import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '@tearbar/database';
import { Cleanup, createLog } from '@tearbar/runtime';
import { scratchFolder, Wire } from '@tearbar/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { postgresBackend, type Task, TaskQueue } from './index';

test('a worker whose first connection fails takes tasks once PostgreSQL answers', async () => {
  const [cleanup, folder, log] = [new Cleanup(), scratchFolder(), createLog('silent')];
  onTestFinished(() => cleanup.run());
  cleanup.add(() => rmSync(folder, { recursive: true, force: true }));
  chmodSync(folder, 0o711);
  const postgres = await startEmbeddedPostgres(join(folder, 'postgres'), log);
  cleanup.add(() => postgres.stop());
  const url = new URL(postgres.url);
  const wire = await Wire.to(Number(url.port));
  cleanup.add(() => wire.close());
  url.port = String(wire.port);
  const tasks = new TaskQueue(await postgresBackend(url.href, log), log);
  cleanup.add(() => tasks.close());

  wire.cut();
  const [warn, done] = [vi.spyOn(log, 'warn'), [] as Task[]];
  cleanup.add(tasks.work(async (task) => void done.push(task)));
  await expect.poll(() => warn).toHaveBeenCalled();
  wire.mend();

  // Until the queue takes tasks, they would be run here without a worker.
  await expect.poll(() => tasks.probe()).toBeUndefined();
  await expect
    .poll(() => {
      tasks.send('configure', ['agent']);
      return done[0];
    })
    .toEqual({ type: 'configure', ids: ['agent'] });
});
