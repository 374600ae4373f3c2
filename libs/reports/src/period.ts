/** Periods of time, in milliseconds from 1970. Pure. */

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;
export const WEEK_MS = 7 * DAY_MS;

/** It includes `since`, and not `until`. */
export interface Period {
  since: number;
  until: number;
}

/** The lengths of time for which tickets are totalled, in hours, longest first. */
export const TOTAL_HOURS = [24, 1];

export interface Term extends Period {
  /** The length of the totals that cover it exactly, or 0 where single jobs must be read. */
  hours: number;
  sign: number;
}

/**
 * A period as a sum of whole days, whole hours and parts of hours. Each end is rounded to the nearer
 * side and any excess subtracted, which reads half as many rows as always rounding inwards.
 */
export function termsOf({ since, until }: Period, lengths = TOTAL_HOURS, sign = 1): Term[] {
  if (since === until) return [];
  if (since > until) return termsOf({ since: until, until: since }, lengths, -sign);
  const [hours, ...shorter] = lengths;
  if (hours === undefined) return [{ since, until, hours: 0, sign }];
  const round = (time: number): number => Math.round(time / (hours * HOUR_MS)) * hours * HOUR_MS;
  const whole = { since: round(since), until: round(until) };
  if (whole.since === whole.until) return termsOf({ since, until }, shorter, sign);
  return [
    { ...whole, hours, sign },
    ...termsOf({ since, until: whole.since }, shorter, sign),
    ...termsOf({ since: whole.until, until }, shorter, sign),
  ];
}
