import { describe, expect, it } from 'vitest';
import { isQuiet } from './quiet-time';
import { type Member, MOST_AT_ONCE, nextStep } from './rollout-plan';

const everyDay = (...spans: string[]) =>
  Object.fromEntries(['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'].map((day) => [day, spans]));

describe('a quiet time', () => {
  const quietHours = (hours: Parameters<typeof isQuiet>[0]) =>
    [
      '00:30',
      '01:00',
      '02:59',
      '03:00',
      '04:29',
      '04:30',
      '10:29',
      '10:30',
      '15:00',
      '23:00',
    ].filter((time) => isQuiet(hours, 'Asia/Tokyo', new Date(`2026-03-04T${time}+09:00`)));

  it('starts at closing, and ends half an hour before opening', () => {
    expect(quietHours(everyDay('11:00-14:30', '17:00-01:00'))).toEqual([
      '01:00',
      '02:59',
      '03:00',
      '04:29',
      '04:30',
      '10:29',
      '15:00',
    ]);
  });

  it.for([null, everyDay('00:00-24:00'), everyDay('00:00-23:59'), everyDay('06:00-06:00')])(
    'is in the night for a store that never closes (%#)',
    (hours) => expect(quietHours(hours)).toEqual(['03:00', '04:29']),
  );
});

describe('a rollout', () => {
  const now = new Date(1e9);
  const ago = (seconds: number) => new Date(+now - seconds * 1000);
  const rollout = { type: 'update', first: 2, pause: 600, widenedAt: null };
  const wide = { ...rollout, widenedAt: ago(1) };
  /** Its store is the first letter of its id. */
  const waiting = (id: string, more?: Partial<Member>): Member => ({
    id,
    agent: id,
    store: id.charAt(0),
    state: 'waiting',
    reason: null,
    message: null,
    startedAt: null,
    finishedAt: null,
    onlineSince: ago(900),
    isDue: true,
    ...more,
  });
  const done = (id: string, more?: Partial<Member>) =>
    waiting(id, { state: 'done', startedAt: ago(900), finishedAt: ago(600), ...more });
  const failed = (id: string, reason: string) =>
    done(id, { state: 'failed', reason, message: 'Why.' });

  it('starts with the first stores that are due, and with all their boxes', () => {
    const members = [
      waiting('a', { isDue: false }),
      ...['b1', 'c', 'd', 'b2'].map((id) => waiting(id)),
    ];
    expect(nextStep(rollout, members, now).start).toEqual(['b1', 'c', 'b2']);
  });

  it.for<[string, Partial<Member>]>([
    ['is still at it', { state: 'running', finishedAt: null }],
    ['has only just finished', { finishedAt: ago(599) }],
    ['is offline', { onlineSince: null }],
    ['has been offline since', { onlineSince: ago(60) }],
  ])('waits while one of them %s', ([, state]) => {
    expect(nextStep(rollout, [done('a'), done('b', state), waiting('c')], now)).toEqual({
      start: [],
      widens: false,
    });
  });

  it('then goes to the others, a limited number at a time', () => {
    const others = Array.from({ length: MOST_AT_ONCE + 5 }, (_, i) => waiting(`x${i}`));
    const { start, widens } = nextStep(rollout, [done('a'), done('b'), ...others], now);
    expect([start.length, widens]).toEqual([MOST_AT_ONCE, true]);
  });

  it('stops at any failure among the first, and later at a box that goes back or stays away', () => {
    const stops = (state: typeof rollout | typeof wide) =>
      ['refused', 'went-back', 'no-answer', 'expired'].filter(
        (reason) =>
          nextStep(state, [failed('a', reason), waiting('b')], now).end?.state === 'stopped',
      );
    expect(stops(rollout)).toEqual(['refused', 'went-back', 'no-answer']);
    expect(stops(wide)).toEqual(['went-back', 'no-answer']);
    expect(stops({ ...rollout, type: 'doctor' })).toEqual([]);
  });

  it('is done when nothing waits or runs, also with fewer stores than were to go first', () => {
    expect(nextStep(rollout, [done('a')], now).end).toEqual({ state: 'done' });
  });
});
