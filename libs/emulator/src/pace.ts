/** How late a timer may fire without the time being lost. */
const SLACK_MS = 10;

/** Spreads work over time, at a steady rate whatever the timers' jitter. */
export class Pace {
  /** When the work taken on so far is done. */
  private doneAt = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly resume: () => void) {}

  get waiting(): boolean {
    return this.timer !== undefined;
  }

  /** Takes on `ms` of work. If that is not over yet, it is `waiting`, and calls back when it is. */
  spend(ms: number): void {
    const now = performance.now();
    this.doneAt = (now - this.doneAt > SLACK_MS ? now : this.doneAt) + ms;
    if (this.doneAt <= now) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.resume();
    }, this.doneAt - now);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.doneAt = 0;
  }
}
