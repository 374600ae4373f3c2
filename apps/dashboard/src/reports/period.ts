/** The periods that a report can cover, on the reader's own calendar. */

/** A number stands for that many days, up to now. */
export const PERIODS = [
  ['last-week', 'Last week'],
  ['last-month', 'Last month'],
  ['1', 'Last 24 hours'],
  ['7', 'Last 7 days'],
  ['30', 'Last 30 days'],
  ['dates', 'Chosen days'],
] as const;

const DAY_MS = 86_400_000;

/** As the URL holds it. `from` and `to` are days, and both are included. */
export interface PeriodChoice {
  period: string;
  from: string;
  to: string;
}

export interface Period {
  since: Date;
  until: Date;
}

const midnight = (day: Date, daysLater = 0): Date =>
  new Date(day.getFullYear(), day.getMonth(), day.getDate() + daysLater);

/** Whatever cannot be read stands for last week. */
export function periodOf({ period, from, to }: PeriodChoice, now: Date): Period {
  if (period === 'last-month') {
    const first = (ago: number): Date => new Date(now.getFullYear(), now.getMonth() - ago);
    return { since: first(1), until: first(0) };
  }
  if (/^[1-9]\d{0,2}$/.test(period))
    return { since: new Date(+now - Number(period) * DAY_MS), until: now };
  const [one, other] = [new Date(`${from}T00:00`), new Date(`${to}T00:00`)];
  // While a year is being typed, it is a year of the first centuries.
  if (period === 'dates' && +one > 0 && +other > 0)
    return one <= other
      ? { since: one, until: midnight(other, 1) }
      : { since: other, until: midnight(one, 1) };
  const monday = midnight(now, -((now.getDay() + 6) % 7));
  return { since: midnight(monday, -7), until: monday };
}

const dayOf = (time: Date): string =>
  new Date(+time - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

/** Its first and last days, as a field for dates takes them. */
export const daysOf = ({ since, until }: Period): Omit<PeriodChoice, 'period'> => ({
  from: dayOf(since),
  to: dayOf(new Date(+until - 1)),
});

const days = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

export const describePeriod = ({ since, until }: Period): string =>
  days.formatRange(since, +until - 1);

export const lengthInDays = ({ since, until }: Period): number =>
  Math.round((+until - +since) / DAY_MS);
