import { Batcher, type Log, messageOf, Outage, within } from '@tearbar/runtime';
import type { JobsOptions } from 'bullmq';
import type { Backend } from './backend';
import { CLOSE_MS, Consumer } from './consumer';

/** Work for the renderer. A task only names things: their state is read from the database. */
export interface Task {
  /**
   * `render`: compile these jobs. `dispatch`: send these printers' agents what they lack.
   * `configure`: send these agents their printers.
   */
  type: 'render' | 'dispatch' | 'configure';
  ids: string[];
}

type Handler = (task: Task) => Promise<void>;

const OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 250 },
  removeOnComplete: true,
  removeOnFail: true,
};
/** A task that does nothing. With its name for an id, at most one of them is ever waiting. */
const PROBE = 'probe';
const SEND_MS = 2000;

/**
 * BullMQ, on PostgreSQL or Redis. A task is a hint: if it is lost, a sweep finds its work in the
 * database. One that the queue does not take is run in this process, as far as this process can.
 */
export class TaskQueue {
  private readonly batchers = new Map<Task['type'], Batcher<string>>();
  private readonly outage: Outage;
  private consumer?: Consumer;
  private handler?: Handler;
  private fallback?: Handler;
  private closed = false;

  /** Without a backend, no task leaves this process. */
  constructor(
    private readonly backend: Backend | undefined,
    private readonly log: Log,
  ) {
    this.outage = new Outage(log, 'The queue');
  }

  get exists(): boolean {
    return this.backend !== undefined;
  }

  /** Never waits and never fails. Under load, ids of one type share a task. */
  send(type: Task['type'], ids: Iterable<string>): void {
    const batcher =
      this.batchers.get(type) ??
      new Batcher<string>(async (batch) => {
        const task = { type, ids: [...new Set(batch)] };
        const queued = await this.add(type, task.ids).catch(() => false);
        if (!queued) void this.run(this.handler ?? this.fallback, task).catch(() => undefined);
        return undefined;
      });
    this.batchers.set(type, batcher);
    for (const id of ids) void batcher.add(id);
  }

  /** Runs tasks until the returned function is called, which lets those in progress finish. */
  work(handler: Handler): () => Promise<void> {
    const process = async ({ name, data }: { name: string; data: string[] }): Promise<void> => {
      if (name !== PROBE) await this.run(handler, { type: name as Task['type'], ids: data });
    };
    this.handler = handler;
    this.consumer = this.backend && new Consumer(this.backend, process, this.log);
    return async () => {
      this.handler = undefined;
      await this.consumer?.stop();
    };
  }

  /** What a process that does not `work` can do about a task that the queue did not take. */
  fallBackOn(handler: Handler): void {
    this.fallback = handler;
  }

  /** Throws the reason unless the queue takes a task now, and gives tasks out if this process works. */
  async probe(): Promise<void> {
    await this.add(PROBE, [], { jobId: PROBE });
    if (this.consumer?.fault) throw this.consumer.fault as Error;
  }

  async waiting(): Promise<number> {
    return (await this.backend?.queue().getWaitingCount()) ?? 0;
  }

  async close(): Promise<void> {
    this.closed = true;
    if (this.backend) await within(CLOSE_MS, Promise.allSettled([this.backend.close()]));
  }

  private async add(name: string, ids: string[], options?: JobsOptions): Promise<boolean> {
    if (!this.backend) return false;
    try {
      const adding = this.backend.queue().add(name, ids, { ...OPTIONS, ...options });
      if (!(await within(SEND_MS, adding))) throw new Error('It does not answer.');
      this.outage.over();
      return true;
    } catch (error) {
      if (!this.closed) this.outage.failed(error);
      throw error;
    }
  }

  private async run(handler: Handler | undefined, task: Task): Promise<void> {
    try {
      if (!this.closed) await handler?.(task);
    } catch (error) {
      this.log.debug(`A ${task.type} task failed: ${messageOf(error)}`);
      throw error;
    }
  }
}
