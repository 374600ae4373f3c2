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
  printer: 'grill',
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
        times: rows.flat().map(() => 10_050),
        drops: [],
        cuts: true,
        mute: false,
        serial: false,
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

it('lets a fault stop a Star in the middle of a line, which only a cut may follow', () => {
  const [half, copy] = ['[image 224x14]', [...MARK, ...one, ...MARK, CUT]];
  const star = { drawn: true, faults: [powerCut(10_020)] };
  expect(verdict([job(1)], [one[0], half, CUT, copy], star)).toEqual([]);
  expect(verdict([job(1)], [half, CUT, half, CUT, copy], star)).toHaveLength(1);
  expect(verdict([job(1)], [one[0], half, one.slice(1), CUT], star)).toHaveLength(1);
  expect(verdict([job(1)], [half, CUT, copy], { ...star, drawn: false })).toHaveLength(1);
  expect(verdict([job(1)], [half, CUT, copy], { ...star, faults: [] })).toHaveLength(1);
});

it('lets one fault excuse one job, and only one that it overlapped', () => {
  const jobs = [job(1, 'unconfirmed'), job(2, 'unconfirmed')];
  expect(verdict(jobs, [], { faults: [powerCut(0, 30_000)] })).toHaveLength(1);
  expect(verdict(jobs, [], { faults: [powerCut(15_000)] })).toHaveLength(2);
});

it("does not take one ticket's bottom mark for the next one's, where nothing cuts", () => {
  const rows = [two, MARK, one, MARK, two];
  expect(verdict([job(1), job(2)], rows, { cuts: false })).toEqual([
    expect.stringMatching(/Job 2 .* unmarked/),
  ]);
});

it('holds sent to the paper, unless the printer is mute and lost the ticket unseen', () => {
  const [sent, faults] = [[job(1, 'sent')], [powerCut(10_020)]];
  expect(verdict(sent, [], { faults })).toEqual([expect.stringMatching(/not on paper/)]);
  expect(verdict(sent, [], { faults, mute: true })).toEqual([]);
  expect(verdict(sent, [], { faults: [powerCut(30_000)], mute: true })).toHaveLength(1);
  expect(verdict([job(1)], [], { faults, mute: true })).toHaveLength(1);
});

it('lets only a mute printer drop bytes, and only because it had stopped', () => {
  const cover = { ...powerCut(10_000), name: 'cover', breaks: [] };
  const dropped = { drops: [{ at: 10_040, bytes: 30 }], serial: true };
  const [sent, cutShort] = [[job(1, 'sent')], [one[0], one[2], CUT]];
  expect(verdict(sent, cutShort, { ...dropped, mute: true, faults: [cover] })).toEqual([]);
  expect(verdict(sent, cutShort, { ...dropped, mute: true })).toHaveLength(3);
  expect(verdict([job(1)], [one, CUT], { ...dropped, faults: [cover] })).toEqual([
    expect.stringMatching(/dropped 30 bytes/),
  ]);
});

it('lets an outage garble the paper of a serial printer, and of no other', () => {
  const [jobs, faults] = [[job(1, 'unconfirmed')], [powerCut(10_020)]];
  const tail = ['ne 2 of 3', one[2], CUT];
  expect(verdict(jobs, tail, { faults, serial: true })).toEqual([]);
  expect(verdict(jobs, tail, { faults })).toHaveLength(2);
});

it('lets a ticket hang from a raw job that has no cut', () => {
  expect(verdict([{ ...job(1), ending: 'no-line-feed' }, job(2)], [one, two, CUT])).toEqual([]);
  expect(verdict([{ ...job(1), ending: 'cut-short' }, job(2)], [one, two, CUT])).toHaveLength(1);
});

it('catches a repeated drawer pulse', () => {
  expect(verdict([{ ...job(1), opensDrawer: true }], [one], { drawerPulses: 2 })).toEqual([
    expect.stringMatching(/drawer/),
  ]);
});
