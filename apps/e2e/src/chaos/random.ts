import { createHash } from 'node:crypto';

/** Seeded choices. A seed fixes the jobs and the faults; what they run into is up to the machine. */
export class Random {
  private count = 0;

  constructor(private readonly seed: string) {}

  /** From 0 up to 1. */
  next(): number {
    return (
      createHash('sha256').update(`${this.seed}/${this.count++}`).digest().readUInt32BE() / 2 ** 32
    );
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)] as T;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const keyed = items.map((item) => ({ item, key: this.next() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }
}
