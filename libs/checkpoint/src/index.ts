type Listener = (expectedMs: number) => void;

let listener: Listener | undefined;

/**
 * Long work calls this every few milliseconds, and before a step that it cannot interrupt, with the
 * time that the step is expected to take. In a worker thread it throws if the work has to stop.
 * Everywhere else it does nothing.
 */
export function checkpoint(expectedMs = 0): void {
  listener?.(expectedMs);
}

/** Runs `work` with a listener for its checkpoints. A thread does one such piece of work at a time. */
export async function withCheckpoints<T>(next: Listener, work: () => T | Promise<T>): Promise<T> {
  listener = next;
  try {
    return await work();
  } finally {
    listener = undefined;
  }
}
