import { expect, it } from 'vitest';
import { judge } from './judge';
import { linesOf } from './tickets';

const job = (number, state = 'printed') => ({
  number,
  state,
  printer: 'grill',
  lines: 3,
  copies: 1,
  opensDrawer: false,
  printing: [{ printer: 'grill', from: 10_000 * number, to: 10_000 * number + 100 }],
  acceptedAt: 10_000 * number,
  endedAt: 10_000 * number + 100,
});
const [one, two] = [1, 2].map((number) => linesOf(job(number)));
const [CUT, MARK] = ['[cut]', ['****', 'POSSIBLE DUPLICATE', '****']];
const powerCut = (from, to = from + 50) => ({
  name: 'power',
  from,
  to,
  breaks: ['grill'],
  isolates: [],
});

const verdict = (jobs, rows, { faults = [], ...paper } = {}) =>
  judge(
    jobs,
    [
      {
        printer: 'grill',
        text: rows.flat().join('\n'),
        drawerPulses: 0,
        cutsAndConfirms: true,
        ...paper,
      },
    ],
    faults,
  );

it('lets the end of a roll excuse a raw job, and no document', () => {
  const faults = [{ ...powerCut(10_020), name: 'paper', breaks: [], breaksRaw: ['grill'] }];
  const broken = job(1, 'unconfirmed');
  expect(verdict([{ ...broken, raw: true }], [one[0], CUT], { faults })).toEqual([]);
  expect(verdict([broken], [one[0], CUT], { faults })).toHaveLength(1);
});

it('passes clean paper, a marked copy, and a ticket that a fault broke', () => {
  expect(verdict([job(1), job(2)], [one, CUT, two, CUT])).toEqual([]);
  expect(verdict([job(1), job(2)], [one, CUT, two, CUT, MARK, one, MARK, CUT])).toEqual([]);
  expect(verdict([job(1, 'unconfirmed')], [one[0], CUT], { faults: [powerCut(10_020)] })).toEqual(
    [],
  );
});

it.each([
  ['a lost ticket', [job(1), job(2)], [two, CUT], /Job 1 .* 0 of its 1/],
  ['half a ticket', [job(1)], [one.slice(0, 2), CUT], /0 of its 1/],
  ['a doubled ticket', [job(1)], [one, CUT, one, CUT], /2 times unmarked/],
  ['an unmarked repeat of a fragment', [job(1)], [one[0], CUT, one, CUT], /2 times unmarked/],
  ['a reordered ticket', [job(1), job(2)], [two, CUT, one, CUT], /job 1 after job 2/],
  ['two tickets on one cut', [job(1), job(2)], [one, two, CUT], /mixed/],
  ['a garbled line', [job(1)], [one, '@?', CUT], /garbled/],
  ['a ticket nobody sent', [job(1)], [one, CUT, two, CUT], /nobody sent/],
  ['a job that never ended', [job(1, 'delivered')], [], /not final/],
  ['a canceled job on paper', [job(1, 'canceled')], [one, CUT], /it is on paper/],
  ['a sent job that is missing', [job(1, 'sent')], [], /not on paper/],
  ['an unconfirmed job with no fault', [job(1, 'unconfirmed')], [one, CUT], /no fault hit it/],
])('catches %s', (_, jobs, rows, violation) => {
  expect(verdict(jobs, rows)).toEqual([expect.stringMatching(violation)]);
});

it('lets one fault excuse one job, and only one that it overlapped', () => {
  const jobs = [job(1, 'unconfirmed'), job(2, 'unconfirmed')];
  expect(verdict(jobs, [], { faults: [powerCut(0, 30_000)] })).toHaveLength(1);
  expect(verdict(jobs, [], { faults: [powerCut(15_000)] })).toHaveLength(2);
});

it("does not take one ticket's bottom mark for the next one's, where nothing cuts", () => {
  const rows = [two, MARK, one, MARK, two];
  expect(verdict([job(1), job(2)], rows, { cutsAndConfirms: false })).toEqual([
    expect.stringMatching(/Job 2 .* unmarked/),
  ]);
});

it('catches a repeated drawer pulse', () => {
  expect(verdict([{ ...job(1), opensDrawer: true }], [one], { drawerPulses: 2 })).toEqual([
    expect.stringMatching(/drawer/),
  ]);
});
