/** Doubling delays with jitter, so that a fleet that lost its server does not return all at once. */
export class Backoff {
  private failures = 0;

  constructor(
    private readonly firstMs: number,
    private readonly longestMs: number,
    private readonly random: () => number = Math.random,
  ) {}

  /** Milliseconds to wait after one more failure: between half and all of the current step. */
  next(): number {
    const step = Math.min(this.longestMs, this.firstMs * 2 ** this.failures++);
    return (step * (1 + this.random())) / 2;
  }

  reset(): void {
    this.failures = 0;
  }
}
