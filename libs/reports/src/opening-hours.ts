/** For how long a store is open in any period. Pure. */
import type { Hours } from '@tearbar/alerts';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Period, WEEK_MS } from './period';
import { TimeZone } from './time-zone';

/** 1970 began on a Thursday. */
const DAYS = ['thu', 'fri', 'sat', 'sun', 'mon', 'tue', 'wed'];

const timeAt = (span: string, index: number): number =>
  +span.slice(index, index + 2) * HOUR_MS + +span.slice(index + 3, index + 5) * MINUTE_MS;

/** The open times of the first week of 1970, in order, and with no two overlapping. */
function weekOf(hours: Hours): Period[] {
  const spans: Period[] = [];
  DAYS.forEach((day, index) => {
    for (const span of hours[day] ?? []) {
      const [opens, closes] = [timeAt(span, 0), timeAt(span, 6)];
      const until = index * DAY_MS + closes + (closes <= opens ? DAY_MS : 0);
      spans.push({ since: index * DAY_MS + opens, until: Math.min(until, WEEK_MS) });
      if (until > WEEK_MS) spans.push({ since: 0, until: until - WEEK_MS });
    }
  });
  let reached = 0;
  return spans
    .sort((a, b) => a.since - b.since)
    .map((span) => {
      const since = Math.max(span.since, reached);
      reached = Math.max(span.until, since);
      return { since, until: reached };
    });
}

/** It goes by the clock on the wall, so an hour that the clocks repeat counts twice. */
export class OpeningHours {
  private readonly week: Period[];
  private readonly weekly: number;
  private readonly zone: TimeZone;

  constructor(hours: Hours | null, timezone: string) {
    this.week = hours ? weekOf(hours) : [{ since: 0, until: WEEK_MS }];
    this.weekly = this.openInWeekBefore(WEEK_MS);
    this.zone = TimeZone.named(timezone);
  }

  /** Milliseconds. A period that ends before it starts has none. */
  openIn(period: Period): number {
    let open = 0;
    for (const { since, until, offset } of this.zone.split(period))
      open += this.openBefore(until + offset) - this.openBefore(since + offset);
    return open;
  }

  private openBefore(wallTime: number): number {
    const weeks = Math.floor(wallTime / WEEK_MS);
    return weeks * this.weekly + this.openInWeekBefore(wallTime - weeks * WEEK_MS);
  }

  private openInWeekBefore(time: number): number {
    return this.week.reduce(
      (open, { since, until }) => open + Math.max(0, Math.min(time, until) - since),
      0,
    );
  }
}
