import { getHeapStatistics } from 'node:v8';
import { workerData } from 'node:worker_threads';
import { withCheckpoints } from '@tearbar/checkpoint';
import type { Interruption, TaskRequest, TaskResponse, ThreadSettings } from './messages';
import { RunningWeights, weightAfter } from './weights';

/** The functions that worker threads run, by name. Each library that has some adds them here. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface WorkerTasks {}

const MEMORY_CHECK_MS = 50;

/** The default export of a worker thread's file: it runs one task at a time, within its limits. */
export function serveTasks(tasks: WorkerTasks): (request: TaskRequest) => Promise<TaskResponse> {
  const settings = workerData as ThreadSettings;
  const weights = new RunningWeights(settings.weights);

  return async (request) => {
    const task = Reflect.get(tasks, request.name) as (input: unknown) => unknown;
    const check = limitsOf(request, settings, weights);
    let interruption: Interruption | undefined;
    const onCheckpoint = (expectedMs: number): void => {
      interruption ??= check(expectedMs);
      if (interruption) throw new Error('The task was interrupted.');
    };
    // An interruption counts even if the task caught it, or took it for a fault in its input.
    try {
      const output = await withCheckpoints(onCheckpoint, () => task(request.input));
      return interruption ?? { output };
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      const { name, message, stack } = error;
      return interruption ?? { error: { ...error, name, message, stack } };
    }
  };
}

function limitsOf(
  { slot, weight }: TaskRequest,
  { deadlineMs, memoryBytes }: ThreadSettings,
  weights: RunningWeights,
): (expectedMs: number) => Interruption | undefined {
  const start = performance.now();
  let memoryCheckAt = MEMORY_CHECK_MS;
  return (expectedMs) => {
    const elapsed = performance.now() - start;
    if (elapsed > deadlineMs) return { exceeded: 'deadline' };
    if (elapsed > memoryCheckAt) {
      memoryCheckAt = elapsed + MEMORY_CHECK_MS;
      // V8 caps the heap by itself, but not the buffers outside it, which hold the pictures.
      if (getHeapStatistics().external_memory > memoryBytes) return { exceeded: 'memory' };
    }
    const reached = weightAfter(elapsed + expectedMs);
    if (reached <= weight) return undefined;
    weight = reached;
    return weights.tryRaise(slot, reached) ? undefined : { deferred: reached };
  };
}
