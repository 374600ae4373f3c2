import type { EventEmitter } from 'node:events';
import type { Queue, Worker, WorkerOptions } from 'bullmq';

export const QUEUE_NAME = 'tasks';

export type BullQueue = Pick<Queue<string[]>, 'add' | 'getWaitingCount'>;
export type BullWorker = Pick<Worker, 'waitUntilReady' | 'run' | 'close'> & EventEmitter;
export type Processor = (task: { name: string; data: string[] }) => Promise<void>;
export type WorkerSettings = Pick<WorkerOptions, 'concurrency' | 'autorun' | 'maxStalledCount'>;

/** Where BullMQ keeps the queue. Each method throws the reason if the server is known to be away. */
export interface Backend {
  queue(): BullQueue;
  /** A worker on connections of its own, which `disconnect` ends once the worker is closed. */
  openWorker(
    process: Processor,
    settings: WorkerSettings,
  ): { worker: BullWorker; disconnect: () => unknown };
  close(): Promise<void>;
}

/** A broken connection also fails the next command, which is where the failure is handled. */
export const ignore = (): void => undefined;
