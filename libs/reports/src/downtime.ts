/** How long printers could not print while their store was open, and why. Pure. */
import type { OpeningHours } from './opening-hours';
import type { Period } from './period';

/** Types of alert, as `outage_cause` gives them in the database. */
export const downCauses = [
  'paper-out',
  'cover-open',
  'printer-error',
  'printer-offline',
  'store-offline',
] as const;
export type DownCause = (typeof downCauses)[number];

export function byCause<T>(valueOf: (cause: DownCause) => T): Record<DownCause, T> {
  const values = {} as Record<DownCause, T>;
  for (const cause of downCauses) values[cause] = valueOf(cause);
  return values;
}

export interface Outage {
  cause: DownCause;
  since: number;
  /** Null while it lasts. */
  until: number | null;
}

/**
 * Whole seconds by cause, from outages in the order of their starts. Time in which several printers
 * are down counts once, for the outage that began first.
 */
export function downtimeOf(
  outages: Outage[],
  hours: OpeningHours,
  period: Period,
): Record<DownCause, number> {
  const down = byCause(() => 0);
  let reached = period.since;
  for (const outage of outages) {
    const since = Math.max(outage.since, reached);
    const until = Math.min(outage.until ?? Infinity, period.until);
    if (since >= until) continue;
    down[outage.cause] += hours.openIn({ since, until });
    reached = until;
  }
  return byCause((cause) => Math.round(down[cause] / 1000));
}
