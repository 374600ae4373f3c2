import type { Job } from '@tearbar/jobs';
import type { Difference } from '../http/difference';

/** What an action comes to for one store or printer: settings that change, why none do, or a job. */
export type Step =
  | { changes: Difference[]; save(): Promise<unknown> }
  | { unchanged: string }
  | { print(): Promise<Job> };

/** Works out the step without changing anything, or throws the problem that refuses it. */
export type Planner<Target> = (target: Target) => Step | Promise<Step>;
