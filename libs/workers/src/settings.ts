import { availableParallelism } from 'node:os';
import { Environment } from '@tearbar/runtime';

/** One worker each for a heavy task, a medium one and the light ones. */
const FEWEST_WORKERS = 3;

export class WorkerSettings {
  readonly workers: number;
  readonly deadlineMs: number;
  readonly memoryMib: number;

  constructor(variables: NodeJS.ProcessEnv = process.env) {
    const env = new Environment(variables);
    const byDefault = Math.min(6, Math.max(FEWEST_WORKERS, availableParallelism()));
    this.workers = env.wholeNumber('TEARBAR_WORKERS', byDefault, FEWEST_WORKERS, 64);
    this.deadlineMs = env.duration('TEARBAR_WORKER_DEADLINE', 60, 1, 600);
    this.memoryMib = env.wholeNumber('TEARBAR_WORKER_MEMORY', 512, 64, 16_384);
  }
}
