import { expect, it } from 'vitest';
import { forecastOf } from './forecast';
import { afterStatus, afterTicket, HOUR_MS, type PaperUsage, noUsage, withNewRoll } from './usage';

const MONDAY = Date.parse('2026-03-02T00:00:00Z');
const at = (day: number, hour = 0) => MONDAY + (24 * day + hour) * HOUR_MS;

/** A number is a ticket; a word is what the printer says. */
const after = (...steps: (number | string)[]): PaperUsage =>
  steps.reduce<PaperUsage>((usage, step) => {
    if (typeof step === 'number') return afterTicket(usage, step, MONDAY);
    const state = step === 'offline' ? step : 'idle';
    return afterStatus(usage, { state, reasons: step.split('+') }, MONDAY);
  }, noUsage);
const changed = ['media-empty', 'cover-open', 'ok'];

it('says what it does not know', () => {
  expect(forecastOf(after(500), MONDAY)).toMatchObject({
    used: { lastDay: 500, total: 500 },
    remaining: null,
    runsOutAt: null,
    reasons: ['roll-change-not-seen', 'roll-length-unknown', 'too-little-history'],
  });
});

it('keeps the roll that a person has stated, when the sensor’s news of it comes late', () => {
  const stated = withNewRoll(after(500), MONDAY + 2000, 40_000);
  const empty = afterStatus(stated, { state: 'stopped', reasons: ['media-empty'] }, MONDAY);
  expect(afterStatus(empty, { state: 'idle' }, MONDAY + 1000)).toEqual(stated);
});

it('measures rolls with no near-end sensor, and not the one that it found half used', () => {
  const usage = after(
    9000,
    ...changed,
    50_000,
    ...changed,
    52_000,
    ...changed,
    4000,
    ...changed,
    20_000,
  );
  expect(forecastOf(usage, MONDAY)).toMatchObject({
    roll: { used: 20_000, length: 50_000, lengthFrom: 'measured' },
    remaining: 30_000,
    runsOutAt: null,
    reasons: ['too-little-history'],
  });
});

it.for([
  [['media-low', 'cover-open', 'ok'], true],
  [['media-low', 'offline', 'ok'], true],
  [['media-empty', 'offline', 'ok'], true],
  [['media-low', 'ok', 'media-low', 'ok'], false],
  [['media-low', 'cover-open', 'media-low', 'ok'], false],
  [['cover-open+media-empty', 'ok'], false],
  [['offline', 'ok'], false],
] as const)('%j is a roll change: %s', ([steps, isChange]) => {
  expect(after(...changed, 40_000, ...steps).roll?.used).toBe(isChange ? 0 : 40_000);
});

it('learns no length from a flickering sensor, or from a roll that was partly used', () => {
  expect(after(...changed, 80, ...changed, 80, ...changed).rolls).toEqual([]);
  const partial = afterTicket(withNewRoll(noUsage, MONDAY, 9000), 5000, MONDAY);
  expect(forecastOf(partial, MONDAY).remaining).toBe(4000);
  expect(withNewRoll({ ...partial, sensor: 'empty' }, MONDAY).rolls).toEqual([]);
});

/** Four metres over each weekday's lunch hour, and nothing at weekends. */
function lunches(days: number, remaining: number): PaperUsage {
  let usage = noUsage;
  for (let day = 0; day < days; day++)
    if (day % 7 < 5) usage = afterTicket(usage, 4000, at(day, 12));
  return withNewRoll(usage, at(days), remaining);
}

it.for([
  ['the next lunch', 2, 2000, at(2, 12.5)],
  ['the lunch after a closed weekend', 11, 5000, at(14, 12.25)],
  ['a lunch weeks away', 14, 41_000, at(28, 12.25)],
] as const)('runs out during %s', ([, days, remaining, end]) => {
  expect(forecastOf(lunches(days, remaining), at(days))).toMatchObject({
    runsOutAt: new Date(end).toISOString(),
    reasons: [],
  });
});

it('gives no date for a printer that has fallen idle, and keeps a week of hours', () => {
  const usage = lunches(28, 5000);
  expect(forecastOf(usage, at(40))).toMatchObject({ runsOutAt: null, reasons: ['no-recent-use'] });
  expect(Object.keys(usage.hourly)).toHaveLength(6);
});

it('says so when a roll outlasts its length', () => {
  const { remaining, reasons } = forecastOf(afterTicket(lunches(2, 2000), 3000, at(2)), at(2));
  expect({ remaining, reasons }).toEqual({ remaining: 0, reasons: ['longer-than-expected'] });
});
