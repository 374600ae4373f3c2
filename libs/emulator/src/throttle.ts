/** How late a timer may fire without the time being lost. */
const SLACK_MS = 10;

/** Spreads work over time, at a steady rate whatever the timers' jitter. */
export class Throttle {
  /** When the work taken on so far is done. */
  private doneAt = 0;
  private timer: NodeJS.Timeout | undefined;
  /** Work that is taken on from the callback had been waiting, however late the timer was. */
  private resuming = false;

  constructor(private readonly resume: () => void) {}

  get waiting(): boolean {
    return this.timer !== undefined;
  }

  /** Takes on `ms` of work. If that is not over yet, it is `waiting`, and calls back when it is. */
  spend(ms: number): void {
    const now = performance.now();
    const wasIdle = !this.resuming && now - this.doneAt > SLACK_MS;
    this.doneAt = (wasIdle ? now : this.doneAt) + ms;
    if (this.doneAt <= now) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.resuming = true;
      this.resume();
      this.resuming = false;
    }, this.doneAt - now);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.resuming = false;
    this.doneAt = 0;
  }
}
