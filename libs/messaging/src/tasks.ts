import { Batcher, type Log, messageOf, Outage, pause, within } from '@tearbar/runtime';
import { createPostgresBackend, type JobsOptions, Queue, Worker } from 'bullmq';
import { surviveBrokenConnections } from './quiet-pg';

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

export type Backend = { postgres: string } | { redis: string };

const CONCURRENCY = { quick: 4, slow: 1 };
type Lane = keyof typeof CONCURRENCY;
const LANES = Object.keys(CONCURRENCY) as Lane[];

const OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 250 },
  removeOnComplete: true,
  removeOnFail: true,
};
/** A queue that finds no Redis for its version check stays broken for good. */
const WITHOUT_REDIS = { skipWaitingForReady: true, skipVersionCheck: true };
const SEND_MS = 2000;
const REOPEN_MS = 500;
const CLOSE_MS = 5000;

type Closable = { close(force?: boolean): Promise<void> };
type Runner = Closable & { waitUntilReady(): Promise<unknown>; run(): Promise<void> };
type Sender = Pick<Queue<string[]>, 'add' | 'getWaitingCount' | 'waitUntilReady' | 'close'>;

/** BullMQ, on PostgreSQL or Redis. Tasks may be lost; the tracker then notices and sends new ones. */
export class Tasks {
  private readonly queues: Record<Lane, Sender>;
  private readonly batchers = new Map<Task['type'], Batcher<string>>();
  private readonly outage: Outage;

  constructor(
    private readonly backend: Backend,
    private readonly log: Log,
  ) {
    surviveBrokenConnections();
    this.outage = new Outage(log, 'The queue');
    this.queues = { quick: this.openQueue('quick'), slow: this.openQueue('slow') };
  }

  /** Migrates BullMQ's tables. Redis is not waited for: jobs are accepted while it is down. */
  async ready(): Promise<void> {
    if ('redis' in this.backend) return;
    for (const lane of LANES) await this.queues[lane].waitUntilReady();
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
    const workers = new Map<Lane, Runner>();
    let stopped = false;
    // BullMQ keeps a failed first connection for good, and a worker that runs on one never yields.
    const start = async (lane: Lane): Promise<void> => {
      while (!stopped) {
        const worker = this.openWorker(lane, handle);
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
    return closeAll(Object.values(this.queues));
  }

  private openQueue(lane: Lane): Sender {
    const { backend } = this;
    const queue =
      'redis' in backend
        ? new Queue<string[]>(lane, { ...onRedis(backend.redis, false), ...WITHOUT_REDIS })
        : new Queue(lane, onPostgres(backend.postgres, 2), createPostgresBackend);
    queue.on('error', (error: Error) => this.outage.failed(error));
    return queue as Sender;
  }

  private openWorker(lane: Lane, handle: (task: Task) => Promise<void>): Runner {
    const { backend } = this;
    const run = async ({ name, data }: { name: string; data: string[] }): Promise<void> => {
      try {
        await handle({ type: name as Task['type'], ids: data });
      } catch (error) {
        this.log.debug(`A ${name} task failed: ${messageOf(error)}`);
        throw error;
      }
    };
    const options = {
      concurrency: CONCURRENCY[lane],
      maxStalledCount: 0,
      runRetryDelay: 500,
      autorun: false,
    };
    const worker =
      'redis' in backend
        ? new Worker(lane, run, { ...options, ...onRedis(backend.redis, true) })
        : new Worker(
            lane,
            run,
            { ...options, ...onPostgres(backend.postgres, 3) },
            createPostgresBackend,
          );
    worker.on('error', (error: Error) => this.outage.failed(error));
    return worker;
  }
}

function onPostgres(url: string, max: number): { connection: { connectionString: string } } {
  // A task is a hint, so its commit need not wait for the disk.
  const options = '-c synchronous_commit=off';
  const connection = {
    connectionString: url,
    max,
    options,
    migrate: true,
    connectionTimeoutMillis: 10_000,
  };
  return { connection };
}

function onRedis(url: string, waits: boolean): { prefix: string; connection: { url: string } } {
  const connection = { url, enableOfflineQueue: waits, retryStrategy: () => 1000 };
  return { prefix: 'tearbar', connection };
}

/** BullMQ waits for its server when it closes, also when that server is gone. */
async function closeAll(closables: Closable[]): Promise<void> {
  await within(CLOSE_MS, Promise.allSettled(closables.map((each) => each.close())));
}
