import { EventEmitter } from 'node:events';
import { type Log, messageOf } from '@tearbar/runtime';
import { Piscina } from 'piscina';
import { WorkersBusyError, WorkLimitError } from './errors';
import type { TaskRequest, TaskResponse, ThreadSettings } from './messages';
import type { WorkerSettings } from './settings';
import type { WorkerTasks } from './thread';
import { HEAVY, LIGHT, RunningWeights, type Weight } from './weights';

/** A task that has reached no checkpoint this long after its deadline is ended with its thread. */
const GRACE_MS = 5000;
const MOST_LONG_WAITING = 100;

export interface RunOptions {
  /** Such as a printer or a key. One owner's tasks run one at a time, in the order of the calls. */
  owner: string;
  /** For work that has no checkpoints and may be long. It starts as a heavy task at once. */
  heavy?: boolean;
  /** The errors that the task may throw and the caller tells apart. Each must set its `name`. */
  errors?: (abstract new (...args: never[]) => Error)[];
}

type TaskName = keyof WorkerTasks;
type InputOf<Task> = Task extends (input: infer Input) => unknown ? Input : never;
type OutputOf<Task> = Task extends (input: never) => infer Output ? Awaited<Output> : never;

interface Waiting {
  weight: Weight;
  start(slot: number): void;
}

/**
 * Runs the work that a user can make long, off the event loop. Every task starts as a light one. One
 * that turns out long keeps its worker if enough others stay free; if not, it stops at its next
 * checkpoint, and starts again when there is a place. So a ticket never waits for heavy work.
 */
export class WorkerPool {
  private readonly threads: Piscina<TaskRequest, TaskResponse>;
  private readonly weights: RunningWeights;
  private readonly freeSlots: number[];
  private readonly waiting = new Set<Waiting>();
  private readonly lastTaskOf = new Map<string, Promise<unknown>>();

  constructor(
    /** Its default export comes from `serveTasks`. */
    threadFile: URL,
    private readonly settings: WorkerSettings,
    log: Log,
  ) {
    const { workers, deadlineMs, memoryMib } = settings;
    this.weights = RunningWeights.forWorkers(workers);
    this.freeSlots = Array.from({ length: workers }, (_, slot) => slot);
    let turn = 0;
    this.threads = new Piscina({
      filename: threadFile.href,
      minThreads: workers,
      maxThreads: workers,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: memoryMib },
      workerData: {
        weights: this.weights.memory,
        deadlineMs,
        memoryBytes: memoryMib * 2 ** 20,
      } satisfies ThreadSettings,
      // In turns, so that the thread which is left over for tickets has its fonts and code warm.
      loadBalancer: (_task, threads) => {
        const idle = threads.filter(({ currentUsage }) => currentUsage === 0);
        return idle[turn++ % idle.length] ?? null;
      },
    });
    this.threads.on('error', (error) => log.error(`A worker thread failed: ${messageOf(error)}`));
  }

  /** Rejects with the task's own error, a {@link WorkLimitError} or a {@link WorkersBusyError}. */
  run<Name extends TaskName>(
    name: Name,
    input: InputOf<WorkerTasks[Name]>,
    options: RunOptions,
  ): Promise<OutputOf<WorkerTasks[Name]>> {
    const { owner } = options;
    const start = (): Promise<unknown> => this.complete(name, input, options);
    const task = this.lastTaskOf.get(owner)?.then(start, start) ?? start();
    this.lastTaskOf.set(owner, task);
    return task.finally(() => {
      if (this.lastTaskOf.get(owner) === task) this.lastTaskOf.delete(owner);
    }) as Promise<OutputOf<WorkerTasks[Name]>>;
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private async complete(name: string, input: unknown, options: RunOptions): Promise<unknown> {
    for (let weight: Weight = options.heavy ? HEAVY : LIGHT; ;) {
      const slot = await this.takeSlot(weight);
      const response: TaskResponse = await this.send({ name, input, slot, weight }).finally(() =>
        this.freeSlot(slot),
      );
      if ('output' in response) return response.output;
      if ('exceeded' in response) throw this.limitError(response.exceeded);
      if ('error' in response) {
        const { error } = response;
        const kind = options.errors?.find((each) => each.name === error.name) ?? Error;
        throw Object.assign(Object.setPrototypeOf(new Error(), kind.prototype) as Error, error);
      }
      weight = response.deferred;
    }
  }

  private takeSlot(weight: Weight): Promise<number> {
    const others = weight === LIGHT ? [] : [...this.waiting].filter((task) => task.weight > LIGHT);
    if (others.length >= MOST_LONG_WAITING) {
      throw new WorkersBusyError(
        `${MOST_LONG_WAITING} other long requests are waiting for their turn. Try again soon.`,
      );
    }
    return new Promise((start) => {
      this.waiting.add({ weight, start });
      this.startWaiting();
    });
  }

  private freeSlot(slot: number): void {
    this.weights.release(slot);
    this.freeSlots.push(slot);
    this.startWaiting();
  }

  private startWaiting(): void {
    for (const task of this.waiting) {
      const slot = this.freeSlots.at(-1);
      if (slot === undefined) return;
      if (!this.weights.tryRaise(slot, task.weight)) continue;
      this.waiting.delete(task);
      this.freeSlots.pop();
      task.start(slot);
    }
  }

  private async send(request: TaskRequest): Promise<TaskResponse> {
    const signal = new EventEmitter();
    const timer = setTimeout(() => signal.emit('abort'), this.settings.deadlineMs + GRACE_MS);
    try {
      return await this.threads.run(request, { signal });
    } catch (error) {
      const { name, code } = error as NodeJS.ErrnoException;
      if (code === 'ERR_WORKER_OUT_OF_MEMORY') return { exceeded: 'memory' };
      if (name === 'AbortError') return { exceeded: 'deadline' };
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private limitError(limit: 'deadline' | 'memory'): WorkLimitError {
    const { deadlineMs, memoryMib } = this.settings;
    const [code, need] =
      limit === 'deadline'
        ? (['too-slow', `${deadlineMs / 1000} seconds of work`] as const)
        : (['too-much-memory', `${memoryMib} MiB of memory`] as const);
    return new WorkLimitError(code, `This needs more than ${need}. Send it in smaller parts.`);
  }
}
