/** How far a time zone's clocks are from UTC, and when that changes. Pure but for its cache. */
import { HOUR_MS, MINUTE_MS, type Period, WEEK_MS } from './period';

export interface SteadyPeriod extends Period {
  /** What to add to a moment to get the time on the wall. */
  offset: number;
}

const zones = new Map<string, TimeZone>();

export class TimeZone {
  private readonly format: Intl.DateTimeFormat;
  private readonly weeks = new Map<number, SteadyPeriod[]>();

  private constructor(timeZone: string) {
    this.format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  }

  static named(name: string): TimeZone {
    const zone = zones.get(name) ?? new TimeZone(name);
    zones.set(name, zone);
    return zone;
  }

  offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0] =
      /GMT(\D)(\d+):(\d+)/.exec(this.format.format(time)) ?? [];
    return (sign === '+' ? 1 : -1) * (+hours * HOUR_MS + +minutes * MINUTE_MS);
  }

  /** The moment at which the clocks show this time. */
  momentOf(wallTime: number): number {
    return wallTime - this.offsetAt(wallTime - this.offsetAt(wallTime));
  }

  /** A period in pieces, in each of which the clocks are not changed. */
  split({ since, until }: Period): SteadyPeriod[] {
    const pieces: SteadyPeriod[] = [];
    for (let week = Math.floor(since / WEEK_MS); week * WEEK_MS < until; week++) {
      for (const steady of this.piecesOfWeek(week)) {
        const [from, to] = [Math.max(since, steady.since), Math.min(until, steady.until)];
        if (from < to) pieces.push({ since: from, until: to, offset: steady.offset });
      }
    }
    return pieces;
  }

  /** `Intl` lists no changes, so they are searched for. No zone has two in a week. */
  private piecesOfWeek(week: number): SteadyPeriod[] {
    const known = this.weeks.get(week);
    if (known) return known;
    const [since, until] = [week * WEEK_MS, (week + 1) * WEEK_MS];
    const [first, last] = [this.offsetAt(since), this.offsetAt(until)];
    let [before, change] = [since, until];
    while (first !== last && change - before > 1) {
      const middle = Math.floor((before + change) / 2);
      if (this.offsetAt(middle) === first) before = middle;
      else change = middle;
    }
    const pieces = [
      { since, until: change, offset: first },
      { since: change, until, offset: last },
    ];
    this.weeks.set(week, pieces);
    return pieces;
  }
}
