import type { Figures } from '../api/types';
import { briefDuration, duration, number } from '../ui/format';

export type Cause = keyof Figures['downCauses'];

/** One figure of a report, for one row or for many together. */
export interface Measure {
  name: string;
  /** Null where there was nothing to measure. */
  of: (rows: Figures[]) => number | null;
  format: (value: number) => string;
  /** Which way is bad, if either is. */
  worse?: 'more' | 'less';
}

const sum = (rows: Figures[], amount: (row: Figures) => number): number =>
  rows.reduce((total, row) => total + amount(row), 0);
const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);
const onPaper = ({ printed, sent }: Figures): number => printed + sent;

/** Never in days, since a store is not open for all of one. */
export const downtime = (seconds: number): string =>
  seconds < 36_000 ? duration(seconds) : `${number(Math.round(seconds / 3600))} h`;

/** In the order of their weight in the ranking. */
export const MEASURES = {
  lost: {
    name: 'Lost',
    of: (rows) => sum(rows, ({ lost }) => lost),
    format: number,
    worse: 'more',
  },
  downtime: {
    name: 'Downtime',
    of: (rows) => sum(rows, ({ downSeconds }) => downSeconds),
    format: downtime,
    worse: 'more',
  },
  confirmed: {
    name: 'Confirmed',
    of: (rows) =>
      ratio(
        sum(rows, ({ printed }) => printed),
        sum(rows, ({ jobs, canceled }) => jobs - canceled),
      ),
    // Rounded down, so that 100% means all.
    format: (share) => `${Math.floor(share * 1000 + 1e-9) / 10}%`,
    worse: 'less',
  },
  time: {
    name: 'Mean time to print',
    of: (rows) =>
      ratio(
        sum(rows, (row) => (row.timeToPrint?.mean ?? 0) * onPaper(row)),
        sum(rows, onPaper),
      ),
    format: briefDuration,
    worse: 'more',
  },
  tickets: { name: 'Tickets', of: (rows) => sum(rows, ({ jobs }) => jobs), format: number },
  paper: {
    name: 'Paper used',
    of: (rows) => sum(rows, ({ paperUsed }) => paperUsed / 1000),
    format: (metres) => `${number(+metres.toFixed(metres < 100 ? 1 : 0))} m`,
  },
} satisfies Record<string, Measure>;

/** Worst or most first by one measure, and then by lost tickets and by downtime. */
export function ranked<Row extends Figures>(rows: Row[], { of, worse }: Measure): Row[] {
  const weight = (row: Row): number => (worse === 'less' ? 1 - (of([row]) ?? 1) : (of([row]) ?? 0));
  return rows.toSorted(
    (a, b) => weight(b) - weight(a) || b.lost - a.lost || b.downSeconds - a.downSeconds,
  );
}

/** The causes that there were, longest first. */
export const causesOf = (rows: Figures[]): { cause: Cause; seconds: number }[] =>
  (Object.keys(rows[0]?.downCauses ?? {}) as Cause[])
    .map((cause) => ({ cause, seconds: sum(rows, ({ downCauses }) => downCauses[cause]) }))
    .filter(({ seconds }) => seconds > 0)
    .sort((a, b) => b.seconds - a.seconds);
