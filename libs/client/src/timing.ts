const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 8000;

/** Doubles with each failure, with jitter, so that many clients do not return at once. */
export const delayAfter = (failures: number): number =>
  (Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** failures) * (1 + Math.random())) / 2;

/** Wakes early, without an error, when `signal` aborts. */
export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, signal?.aborted ? 0 : ms);
    signal?.addEventListener('abort', wake);
  });
}

/** Aborts one request when its time is up, or when the caller's signal does. */
export class Deadline {
  private readonly controller = new AbortController();
  private timer?: ReturnType<typeof setTimeout>;
  readonly signal = this.controller.signal;

  constructor(private readonly outer?: AbortSignal) {
    outer?.addEventListener('abort', this.end);
    if (outer?.aborted) this.end();
  }

  /** Replaces the time that was set before. */
  set(ms: number): void {
    clearTimeout(this.timer);
    const late = (): void =>
      this.controller.abort(new Error(`nothing came for ${ms / 1000} seconds`));
    this.timer = setTimeout(late, ms);
  }

  readonly end = (): void => {
    clearTimeout(this.timer);
    this.outer?.removeEventListener('abort', this.end);
    this.controller.abort();
  };
}
