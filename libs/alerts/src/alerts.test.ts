import type { Alert } from '@tearbar/database';
import { describe, expect, it } from 'vitest';
import { isOpen } from './hours';
import { reviewAlerts } from './review';
import { troubleOfLosses, troublesOfStore } from './troubles';

const timing = { graceMs: 30_000, offlineGraceMs: 120_000, settleMs: 60_000 };
const MONDAY = Date.parse('2026-03-02T00:00:00Z');

const fine = {};
const empty = { state: 'stopped', reasons: ['media-empty'] };
const low = { reasons: ['media-low'] };
const unplugged = { state: 'offline', reasons: ['connecting-to-device'] };
const dark = { state: 'offline', reasons: ['agent-offline'], offline: true };

/** What is announced, and at which second, as a printer goes through these spells. */
function announcements(spells: [seconds: number, condition: object][], hours = null): string[] {
  const alerts = new Map<string, Alert>();
  const said: string[] = [];
  spells
    .flatMap(([seconds, condition]) => Array(seconds).fill(condition))
    .forEach(({ offline = false, ...condition }, second) => {
      const now = new Date(MONDAY + second * 1000);
      const printers = [
        { id: 'p', name: 'grill', state: 'idle', reasons: [], stuck: false, ...condition },
      ];
      const seen = troublesOfStore(
        { id: 's', name: 'Pier', timezone: 'UTC', hours, offline, printers },
        now,
      );
      const unresolved = [...alerts.values()].filter(({ resolvedAt }) => !resolvedAt);
      const { saved, dropped, announced } = reviewAlerts(unresolved, seen, now, timing);
      for (const alert of saved) alerts.set(alert.id, alert);
      for (const { id } of dropped) alerts.delete(id);
      said.push(
        ...announced.map((a) => `${second} ${a.type} ${a.resolvedAt ? 'resolved' : 'fired'}`),
      );
    });
  return said;
}

it.for([
  ['paper-out', empty, 30],
  ['paper-low', low, 30],
  ['cover-open', { state: 'stopped', reasons: ['cover-open'] }, 30],
  ['printer-error', { state: 'stopped', reasons: ['cutter-error'] }, 30],
  ['printer-error', { state: 'stopped', reasons: ['hardware-error'] }, 30],
  ['printer-error', { state: 'stopped', reasons: ['recoverable-error'] }, 30],
  ['printer-error', { state: 'stopped', reasons: ['other'] }, 30],
  ['printer-offline', unplugged, 120],
  ['store-offline', dark, 120],
  ['job-stuck', { stuck: true }, 0],
] as const)('%s fires once after its grace, and resolves once', ([type, condition, grace]) => {
  expect(
    announcements([
      [300, condition],
      [300, fine],
    ]),
  ).toEqual([`${grace} ${type} fired`, `360 ${type} resolved`]);
});

it('raises nothing for a quick change of roll', () => {
  expect(
    announcements([
      [29, empty],
      [100, fine],
    ]),
  ).toEqual([]);
});

it('makes one alert of a sensor that flaps', () => {
  const flapping = Array(20)
    .fill([
      [40, low],
      [40, fine],
    ])
    .flat();
  expect(announcements([...flapping, [100, fine]])).toEqual([
    '30 paper-low fired',
    '1620 paper-low resolved',
  ]);
});

it('does not take an unplugged printer for a refilled one', () => {
  expect(
    announcements([
      [40, empty],
      [100, unplugged],
      [100, empty],
    ]),
  ).toEqual(['30 paper-out fired']);
});

it('speaks once for a store that is offline, and not for a paused printer', () => {
  expect(announcements([[200, { ...dark, stuck: true }]])).toEqual(['120 store-offline fired']);
  expect(announcements([[200, { state: 'offline', reasons: ['paused'], stuck: true }]])).toEqual(
    [],
  );
});

it('counts the grace of a store that is switched off from when it opens', () => {
  expect(announcements([[900, dark]], { mon: ['00:10-09:00'] })).toEqual([
    '720 store-offline fired',
  ]);
  expect(announcements([[900, dark]], { tue: ['00:00-24:00'] })).toEqual([]);
});

it('does not resolve an alert because its store closes', () => {
  expect(announcements([[900, empty]], { mon: ['00:00-00:05'] })).toEqual(['30 paper-out fired']);
});

describe('lost tickets', () => {
  const at = (second: number) => new Date(MONDAY + second * 1000);
  const lost = (counts: object, second = 0) =>
    troubleOfLosses({
      ...{ storeId: 's', storeName: 'Pier', printerId: 'p', printerName: 'grill' },
      ...{ expired: 0, failed: 0, unconfirmed: 0, latestLossAt: at(second), ...counts },
    });
  const firing = () => reviewAlerts([], [lost({ expired: 1, failed: 1 })], at(0), timing).announced;

  it('fire at once, and resolve as soon as they are dealt with', () => {
    expect(firing()).toMatchObject([
      { count: 2, message: 'Printer grill in Pier has lost 2 tickets: 1 expired, 1 failed.' },
    ]);
    expect(reviewAlerts(firing(), [], at(1), timing).announced).toMatchObject([
      { resolvedAt: at(1) },
    ]);
  });

  it('leave the grace for a late confirmation', () => {
    const troubles = [lost({ unconfirmed: 1 })];
    const { saved, announced } = reviewAlerts([], troubles, at(0), timing);
    expect(announced).toEqual([]);
    expect(reviewAlerts(saved, [], at(29), timing).dropped).toHaveLength(1);
    expect(reviewAlerts(saved, troubles, at(30), timing).announced).toHaveLength(1);
  });

  it.for([
    ['one more', lost({ expired: 2, failed: 1 }), 1],
    ['a reprint that is lost in its turn', lost({ expired: 1, failed: 1 }, 5), 1],
    ['one fewer', lost({ expired: 1 }), 0],
  ] as const)('keep their one alert up to date after %s', ([, trouble, worsened]) => {
    const changes = reviewAlerts(firing(), [trouble], at(9), timing);
    expect(changes).toMatchObject({ saved: [{ count: trouble.count }], announced: [] });
    expect(changes.worsened).toHaveLength(worsened);
  });
});

it.for([
  ['2026-03-02T10:59-05:00', false],
  ['2026-03-02T11:00-05:00', true],
  ['2026-03-02T14:30-05:00', false],
  ['2026-03-03T00:59-05:00', true],
  ['2026-03-03T01:00-05:00', false],
  ['2026-03-03T12:00-05:00', false],
  ['2026-03-07T23:59-05:00', true],
  ['2026-03-08T01:30-05:00', true],
  ['2026-03-09T11:00-04:00', true],
  ['2026-03-09T14:45-04:00', false],
] as const)('at %s, open is %s', ([at, open]) => {
  const hours = { mon: ['11:00-14:30', '17:00-01:00'], sat: ['20:00-02:00'] };
  expect(isOpen(hours, 'America/New_York', new Date(at))).toBe(open);
});
