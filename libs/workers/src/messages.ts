/** What passes between the pool and its threads. */
import type { Weight } from './weights';

export interface ThreadSettings {
  weights: SharedArrayBuffer;
  deadlineMs: number;
  memoryBytes: number;
}

export interface TaskRequest {
  name: string;
  input: unknown;
  slot: number;
  weight: Weight;
}

/** An error's own fields. Its class does not cross between threads. */
export type ErrorFields = Pick<Error, 'name' | 'message' | 'stack'>;

export type Interruption =
  /** The task turned out to have this weight, and there is no place for it now. */
  { deferred: Weight } | { exceeded: 'deadline' | 'memory' };

export type TaskResponse = { output: unknown } | { error: ErrorFields } | Interruption;
