/** Tasks for the pool's tests. They wait on shared flags, so that the tests need no clock. */
import { checkpoint } from '@tearbar/checkpoint';
import { serveTasks, type WorkerTasks } from '../thread';

class Refusal extends Error {
  override name = 'Refusal';
  code = 'refused';
}

const tasks = {
  echo: (value: unknown): unknown => value,
  refuse: (): never => {
    throw new Refusal('No.');
  },
  /** Announces `ms` of work, counts itself in flag 0, and runs until flag 1 is set. */
  hold: ({ ms, flags, swallow }: { ms: number; flags: Int32Array; swallow?: boolean }): string => {
    try {
      checkpoint(ms);
    } catch (error) {
      if (swallow) return 'half done';
      throw error;
    }
    Atomics.add(flags, 0, 1);
    Atomics.wait(flags, 1, 0);
    return 'done';
  },
  spin: (withCheckpoints: boolean): never => {
    for (;;) if (withCheckpoints) checkpoint();
  },
  hoard: (where: 'heap' | 'buffers'): never => {
    for (const kept = []; ; checkpoint()) {
      kept.push(where === 'heap' ? Array<number>(100_000).fill(0.5) : Buffer.alloc(100_000, 1));
    }
  },
};

export default serveTasks(tasks as unknown as WorkerTasks);
