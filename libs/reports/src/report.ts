import type { Hours } from '@tearbar/alerts';
import type { Database, Printer, Store } from '@tearbar/database';
import { downtimeOf } from './downtime';
import { type Figures, figuresOf, type Report } from './figures';
import { OpeningHours } from './opening-hours';
import { readOutages } from './outage.repository';
import type { Period } from './period';
import { mapInSlices } from './slices';
import { readTotals } from './totals.repository';

const SUBJECTS_A_STATEMENT = 1000;

/** Prisma's `select` for a `ReportedStore`. */
export const STORE_FIELDS = {
  id: true,
  name: true,
  timezone: true,
  hours: true,
  createdAt: true,
} as const;
export type ReportedStore = Pick<Store, keyof typeof STORE_FIELDS>;

/** A whole store, or one of its printers. */
export interface Subject {
  store: ReportedStore;
  printer?: Pick<Printer, 'id' | 'name' | 'createdAt'>;
}

/** One report for each subject, in their order. */
export async function reportOn(
  database: Database,
  subjects: Subject[],
  period: Period,
  previous: Period,
): Promise<Report[]> {
  const reports: Report[] = [];
  while (reports.length < subjects.length) {
    const some = subjects.slice(reports.length, reports.length + SUBJECTS_A_STATEMENT);
    reports.push(...(await reportOnSome(database, some, period, previous)));
  }
  return reports;
}

async function reportOnSome(
  database: Database,
  subjects: Subject[],
  period: Period,
  previous: Period,
): Promise<Report[]> {
  const keys = subjects.map(({ store, printer }) => ({
    store: store.id,
    printer: printer?.id ?? '',
  }));
  const [[totals, totalsBefore], outagesOf] = await Promise.all([
    readTotals(database, keys, [period, previous]),
    readOutages(database, keys, { since: previous.since, until: period.until }),
  ]);
  const now = Date.now();

  return mapInSlices(subjects, ({ store, printer }, index) => {
    const { name, createdAt } = printer ?? store;
    const hours = new OpeningHours(store.hours as Hours | null, store.timezone);
    const outages = outagesOf(index);
    const figures = ({ since, until }: Period, all: typeof totals): Figures => {
      // Its id may have been another's before, whose outages are not its own.
      const past = { since: Math.max(since, +createdAt), until: Math.min(until, now) };
      return figuresOf(all?.[index], hours.openIn(past), downtimeOf(outages, hours, past));
    };
    return {
      store: store.id,
      printer: printer?.id,
      name,
      ...figures(period, totals),
      previous: figures(previous, totalsBefore),
    };
  });
}
