import { Batcher, type Log, messageOf, Outage, pause, within } from '@tearbar/runtime';
import type { JobsOptions } from 'bullmq';
import {
  type Backend,
  migrateQueues,
  openQueue,
  openWorker,
  type BullWorker,
  type BullQueue,
} from './bullmq';

/** Work for the renderer. A task only names things: their state is read from the database. */
export interface Task {
  /**
   * `render`: compile these jobs. `render-alone`: the same, one at a time and on a queue of their
   * own, for jobs that are heavy or that may have crashed a renderer. `dispatch`: send these
   * printers' agents what they lack. `configure`: send these agents their printers.
   */
  type: 'render' | 'render-alone' | 'dispatch' | 'configure';
  ids: string[];
}

const CONCURRENCY = { quick: 4, slow: 1 };
type Lane = keyof typeof CONCURRENCY;
const LANES = Object.keys(CONCURRENCY) as Lane[];

const OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 250 },
  removeOnComplete: true,
  removeOnFail: true,
};
const SEND_MS = 2000;
const REOPEN_MS = 500;
const CLOSE_MS = 5000;

/** BullMQ, on PostgreSQL or Redis. Tasks may be lost; the tracker then notices and sends new ones. */
export class TaskQueue {
  private readonly queues: Record<Lane, BullQueue>;
  private readonly batchers = new Map<Task['type'], Batcher<string>>();
  private readonly outage: Outage;
  private closed = false;
  /** A pool reports its end before its sockets have closed, and the server may stop in between. */
  private readonly onError = (error: Error): void => {
    if (!this.closed) this.outage.failed(error);
  };

  constructor(
    private readonly backend: Backend,
    private readonly log: Log,
  ) {
    this.outage = new Outage(log, 'The queue');
    const open = (lane: Lane): BullQueue => openQueue(backend, lane, this.onError);
    this.queues = { quick: open('quick'), slow: open('slow') };
  }

  /** Redis is not waited for: jobs are accepted while it is down. */
  static async open(backend: Backend, log: Log): Promise<TaskQueue> {
    if ('redis' in backend) return new TaskQueue(backend, log);
    await migrateQueues(backend.postgres);
    const tasks = new TaskQueue(backend, log);
    await Promise.all(LANES.map((lane) => tasks.queues[lane].waitUntilReady()));
    return tasks;
  }

  /** Never waits and never fails. Under load, ids of one type share a task. */
  send(type: Task['type'], ids: Iterable<string>): void {
    const queue = this.queues[type === 'render-alone' ? 'slow' : 'quick'];
    const batcher =
      this.batchers.get(type) ??
      new Batcher<string>(async (batch) => {
        await this.outage.attempt(async () => {
          const added = await within(SEND_MS, queue.add(type, [...new Set(batch)], OPTIONS));
          if (!added) throw new Error('No answer');
        });
        return undefined;
      });
    this.batchers.set(type, batcher);
    for (const id of ids) void batcher.add(id);
  }

  /** Runs tasks until the returned function is called, which lets those in progress finish. */
  work(handle: (task: Task) => Promise<void>): () => Promise<void> {
    const workers = new Map<Lane, BullWorker>();
    let stopped = false;
    const run = async ({ name, data }: { name: string; data: string[] }): Promise<void> => {
      try {
        await handle({ type: name as Task['type'], ids: data });
      } catch (error) {
        this.log.debug(`A ${name} task failed: ${messageOf(error)}`);
        throw error;
      }
    };
    // BullMQ keeps a failed first connection for good, and a worker that runs on one never yields.
    const start = async (lane: Lane): Promise<void> => {
      while (!stopped) {
        const worker = openWorker(this.backend, lane, CONCURRENCY[lane], run, this.onError);
        workers.set(lane, worker);
        await this.outage.attempt(async () => {
          await worker.waitUntilReady();
          if (!stopped) await worker.run();
        });
        await closeAll([worker]);
        await pause(REOPEN_MS);
      }
    };
    for (const lane of LANES) void start(lane);
    return () => {
      stopped = true;
      return closeAll([...workers.values()]);
    };
  }

  async waiting(): Promise<number> {
    const counts = await Promise.all(LANES.map((lane) => this.queues[lane].getWaitingCount()));
    return counts.reduce((sum, count) => sum + count);
  }

  close(): Promise<void> {
    this.closed = true;
    return closeAll(Object.values(this.queues));
  }
}

/** BullMQ waits for its server when it closes, also when that server is gone. */
async function closeAll(closables: (BullQueue | BullWorker)[]): Promise<void> {
  await within(CLOSE_MS, Promise.allSettled(closables.map((each) => each.close())));
}
