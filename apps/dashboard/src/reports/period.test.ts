import { expect, it } from 'vitest';
import { daysOf, periodOf } from './period';

const [SUNDAY, MONDAY] = [new Date(2031, 2, 30, 23, 59), new Date(2031, 2, 31)];

it.for([
  ['', '', '', SUNDAY, '2031-03-17', '2031-03-23'],
  ['last-week', '', '', MONDAY, '2031-03-24', '2031-03-30'],
  ['last-month', '', '', MONDAY, '2031-02-01', '2031-02-28'],
  ['dates', '2030-12-31', '2030-12-31', MONDAY, '2030-12-31', '2030-12-31'],
  ['dates', '2031-01-09', '2031-01-02', MONDAY, '2031-01-02', '2031-01-09'],
  ['dates', '0002-01-01', 'never', MONDAY, '2031-03-24', '2031-03-30'],
] as const)('reads the period "%s" %s %s', ([period, from, to, now, first, last]) => {
  expect(daysOf(periodOf({ period, from, to }, now))).toEqual({ from: first, to: last });
});
