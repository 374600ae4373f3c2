/** A task's weight rises with the time that it has taken: after 40 ms it is medium, after 1 s heavy. */
export const [LIGHT, MEDIUM, HEAVY] = [0, 1, 2] as const;
export type Weight = typeof LIGHT | typeof MEDIUM | typeof HEAVY;

export const weightAfter = (ms: number): Weight => (ms < 40 ? LIGHT : ms < 1000 ? MEDIUM : HEAVY);

/**
 * The weights of the running tasks, one slot for each worker, in memory that all threads share.
 * Medium and heavy tasks leave one worker to light ones, and heavy tasks leave two to the others.
 */
export class RunningWeights {
  private readonly slots: Int32Array;

  constructor(readonly memory: SharedArrayBuffer) {
    this.slots = new Int32Array(memory);
  }

  static forWorkers(count: number): RunningWeights {
    return new RunningWeights(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
  }

  /** Gives the task in `slot` this weight, unless that would take a worker which has to stay free. */
  tryRaise(slot: number, weight: Weight): boolean {
    // Written before it is checked, so that two threads cannot both take the last place.
    const before = Atomics.exchange(this.slots, slot, weight);
    const fits = [MEDIUM, HEAVY].every(
      (level) => level > weight || this.countAtLeast(level) <= this.slots.length - level,
    );
    if (!fits) Atomics.store(this.slots, slot, before);
    return fits;
  }

  release(slot: number): void {
    Atomics.store(this.slots, slot, LIGHT);
  }

  private countAtLeast(level: Weight): number {
    return this.slots.filter((_, slot) => Atomics.load(this.slots, slot) >= level).length;
  }
}
