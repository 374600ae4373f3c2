/** The weekly report: which week it covers, and its words. Pure. */
import { plural } from '@tearbar/alerts';
import { type DownCause, downCauses } from './downtime';
import { type Figures, type Report, worstFirst } from './figures';
import { DAY_MS, HOUR_MS, type Period, WEEK_MS } from './period';
import { TimeZone } from './time-zone';

const FIRST_MONDAY = 4 * DAY_MS;
/** Late enough on Monday for Sunday night's tickets to have ended. */
const SENT_AT = 6 * HOUR_MS;
const WORST_LISTED = 10;

const CAUSES: Record<DownCause, string> = {
  'paper-out': 'out of paper',
  'cover-open': 'cover open',
  'printer-error': 'jam or fault',
  'printer-offline': 'printer offline',
  'store-offline': 'store offline',
};

export interface Week {
  timezone: string;
  /** Its Monday and its Sunday, as `2031-05-12`. */
  days: [string, string];
  period: Period;
  previous: Period;
  /** When the report of the week after it is due. */
  nextReportAt: Date;
}

/** The last week from Monday to Sunday that has ended in this time zone. */
export function lastWeekIn(timezone: string, now: number): Week {
  const zone = TimeZone.named(timezone);
  const weeks = Math.floor((now + zone.offsetAt(now) - FIRST_MONDAY) / WEEK_MS);
  const monday = FIRST_MONDAY + weeks * WEEK_MS;
  const start = (weeksAgo: number): number => zone.momentOf(monday - weeksAgo * WEEK_MS);
  const date = (wallTime: number): string => new Date(wallTime).toISOString().slice(0, 10);
  return {
    timezone,
    days: [date(monday - WEEK_MS), date(monday - DAY_MS)],
    period: { since: start(1), until: start(0) },
    previous: { since: start(2), until: start(1) },
    nextReportAt: new Date(zone.momentOf(monday + WEEK_MS + SENT_AT)),
  };
}

/** Of several that are as common, that of the earliest store. */
export function commonestZone(stores: { timezone: string }[]): string {
  const counts = new Map<string, number>();
  for (const { timezone } of stores) counts.set(timezone, (counts.get(timezone) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 'UTC';
}

const number = (value: number): string => value.toLocaleString('en');

function duration(seconds: number): string {
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60
    ? `${minutes} min`
    : `${number(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}

const sum = (all: Figures[], amount: (figures: Figures) => number): number =>
  all.reduce((total, figures) => total + amount(figures), 0);

/** Rounded down, so that 100% means all. */
function confirmed(all: Figures[]): string {
  const wanted = sum(all, ({ jobs, canceled }) => jobs - canceled);
  const printed = sum(all, (each) => each.printed);
  return wanted > 0 ? `${Math.floor((1000 * printed) / wanted) / 10}%` : 'none';
}

const TOTALS: Record<string, (all: Figures[]) => string> = {
  Tickets: (all) => number(sum(all, ({ jobs }) => jobs)),
  Confirmed: confirmed,
  Lost: (all) => number(sum(all, ({ lost }) => lost)),
  'Downtime in opening hours': (all) => duration(sum(all, ({ downSeconds }) => downSeconds)),
  'Paper used': (all) => `${number(Math.round(sum(all, ({ paperUsed }) => paperUsed) / 1000))} m`,
};

function lineOf(report: Report, index: number): string {
  const { name, store, jobs, lost, downSeconds, downCauses: down, previous } = report;
  const cause = downCauses.reduce((most, each) => (down[each] > down[most] ? each : most));
  const downtime =
    downSeconds > 0 ? `down ${duration(downSeconds)}, mostly ${CAUSES[cause]}` : 'never down';
  const before = `The week before: ${number(previous.lost)} lost, down ${duration(previous.downSeconds)}.`;
  return `${index + 1}. ${name} (${store}): ${number(lost)} of ${plural(jobs, 'ticket')} lost; ${downtime}. ${before}`;
}

export function weeklyMessage(
  reports: Report[],
  { timezone, days: [monday, sunday] }: Week,
): { subject: string; lines: string[] } {
  const before = reports.map(({ previous }) => previous);
  const troubled = reports.filter(({ lost, downSeconds }) => lost + downSeconds > 0);
  const worst = troubled.sort(worstFirst).slice(0, WORST_LISTED);
  const lost = sum(reports, (each) => each.lost);
  return {
    subject: `Weekly report, ${monday} to ${sunday}: ${plural(lost, 'lost ticket')} in ${plural(reports.length, 'store')}`,
    lines: [
      `From Monday ${monday} to Sunday ${sunday}, in ${timezone} time.`,
      Object.entries(TOTALS)
        .map(([name, total]) => `${name}: ${total(reports)} (the week before: ${total(before)})`)
        .join('\n'),
      worst.length > 0 ? 'The worst stores:' : 'No store lost a ticket or was down.',
      ...worst.map(lineOf),
    ],
  };
}
