/** A task went past its deadline or its memory cap, and would do so again. */
export class WorkLimitError extends Error {
  override name = 'WorkLimitError';

  constructor(
    readonly code: 'too-slow' | 'too-much-memory',
    message: string,
  ) {
    super(message);
  }
}

/** Too much heavy work is waiting already. The same task may be taken later. */
export class WorkersBusyError extends Error {
  override name = 'WorkersBusyError';
}
