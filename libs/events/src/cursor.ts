type Range = readonly [from: number, to: number];

const FORMAT = /^\d{1,15}(_\d{1,15}-\d{1,15})*$/;

/**
 * Which events a reader has seen. Ids come from a sequence, and a transaction may commit after one
 * that drew later, so that is every id up to `last` but for the `gaps`, which may still fill.
 */
export class Cursor {
  constructor(
    readonly last: number,
    readonly gaps: readonly Range[] = [],
  ) {}

  /** The inverse of `toString`. */
  static parse(text: string): Cursor | undefined {
    if (!FORMAT.test(text)) return undefined;
    const [last, ...rest] = text.split('_');
    const gaps = rest.map((gap) => gap.split('-').map(Number) as [number, number]);
    const bounds = [...gaps.flat(), Number(last)];
    const rises = bounds.every((bound, i) => bound >= (bounds[i - 1] ?? 0) + ((i + 1) % 2));
    return rises || gaps.length === 0 ? new Cursor(Number(last), gaps) : undefined;
  }

  has(id: number): boolean {
    return id <= this.last && !this.gaps.some(([from, to]) => from <= id && id <= to);
  }

  with(id: number): Cursor {
    const { last, gaps } = this;
    if (id > last) return new Cursor(id, id > last + 1 ? [...gaps, [last + 1, id - 1]] : gaps);
    const around = ([from, to]: Range): Range[] => [
      [from, Math.min(to, id - 1)],
      [Math.max(from, id + 1), to],
    ];
    return new Cursor(last, gaps.flatMap(around).filter(isNotEmpty));
  }

  /** Gives up the gaps up to `id`, once they are known to stay empty. */
  settled(id: number): Cursor {
    if ((this.gaps[0]?.[0] ?? Infinity) > id) return this;
    const above = this.gaps.map(([from, to]): Range => [Math.max(from, id + 1), to]);
    return new Cursor(this.last, above.filter(isNotEmpty));
  }

  toString(): string {
    return [this.last, ...this.gaps.map((gap) => gap.join('-'))].join('_');
  }
}

const isNotEmpty = ([from, to]: Range): boolean => from <= to;
