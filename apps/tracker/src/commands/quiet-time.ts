import { type Hours, isOpen } from '@tearbar/alerts';

/** Longer than an agent may take to begin an update and to go back from it. */
const MARGIN_MS = 30 * 60_000;
/** What counts as the opening hours of a store that never closes. */
const ALL_BUT_THE_NIGHT: Hours = Object.fromEntries(
  ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'].map((day) => [day, ['05:00-03:00']]),
);

/** People also write `00:00-23:59`, which leaves less than the margin. */
const isWholeDay = (span: string): boolean =>
  /^00:00-(24:00|23:[3-5]\d)$/.test(span) || span.slice(0, 5) === span.slice(6);

const neverCloses = (hours: Hours): boolean =>
  Object.keys(ALL_BUT_THE_NIGHT).every((day) => hours[day]?.some(isWholeDay));

/** Whether a store is closed, and is not about to open. */
export function isQuiet(given: Hours | null, timeZone: string, now: Date): boolean {
  const hours = given === null || neverCloses(given) ? ALL_BUT_THE_NIGHT : given;
  return [0, MARGIN_MS / 2, MARGIN_MS].every((ms) => !isOpen(hours, timeZone, new Date(+now + ms)));
}
