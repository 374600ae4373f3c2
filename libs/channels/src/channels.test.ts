import { alertTypes } from '@tearbar/alerts';
import { compile } from '@tearbar/compiler';
import { findProfile } from '@tearbar/profiles';
import { describe, expect, it } from 'vitest';
import { subscribesTo } from './channel';
import { dueNotifications, isTooSoon } from './batching';
import { composeMessage, shorten } from './message';
import { bestNeighbour, noticeDocument } from './notice';
import { NOTICE_WORDS } from './notice-words';
import { ChannelSettings } from './settings';
import { slackPayload } from './slack';
import { teamsPayload } from './teams';

const now = new Date('2031-05-17T18:30:00Z');
const ago = (seconds: number) => new Date(+now - seconds * 1000);

describe('news', () => {
  const news = (type: string, seconds: number) => ({
    alert: { type, resolvedAt: null },
    pendingSince: ago(seconds),
  });
  const due = (pending, context = {}) =>
    dueNotifications(pending, { now, gatherMs: 5000, upcoming: [], busy: false, ...context })
      .length;

  it('waits until no more of its kind has come for a while', () => {
    expect(due([news('store-offline', 9), news('store-offline', 4)])).toBe(0);
    expect(due([news('store-offline', 9), news('store-offline', 5)])).toBe(2);
    expect(due([news('paper-out', 5), news('store-offline', 1)])).toBe(1);
  });

  it.for([{ upcoming: [{ type: 'store-offline', firedAt: null }] }, { busy: true }])(
    'waits longer with %j, but not for ever',
    (context) => {
      expect(due([news('store-offline', 59)], context)).toBe(0);
      expect(due([news('store-offline', 60), news('store-offline', 0)], context)).toBe(2);
    },
  );

  it.for([
    [1, 15],
    [2, 45],
    [20, 3600],
  ])('that was sent %i times is repeated after %i seconds', ([timesSent, seconds]) => {
    const after = (wait) =>
      isTooSoon({ ...news('ticket-lost', 0), timesSent, sentAt: ago(wait) }, now, 5000);
    expect([after(seconds - 1), after(seconds)]).toEqual([true, false]);
  });
});

describe('a message', () => {
  const alert = (type: string, more = {}) => ({
    ...{ id: 'a', type, storeId: '0412', store: { timezone: 'America/Chicago' } },
    ...{ message: 'Pier is offline.', since: now, resolvedAt: null, ...more },
  });

  it("sums up what it holds, and gives times in the store's zone", () => {
    const { subject, lines } = composeMessage([
      alert('store-offline', { resolvedAt: ago(-600) }),
      ...['paper-out', 'paper-out', 'store-offline'].map((type) => alert(type)),
    ]);
    expect(subject).toBe('2 printers out of paper, 1 store offline. Resolved: Pier is offline');
    expect(lines.at(-1)).toBe(
      'Resolved: Pier is offline. (store 0412, from Sat 13:30 CDT to Sat 13:40 CDT)',
    );
  });

  it.for(['&', '"', '東', '🍜', '{'])('of 2,000 long lines of %s fits both chats', (character) => {
    const message = composeMessage(
      Array(2000).fill(alert('paper-out', { message: character.repeat(900) })),
    );
    const { blocks } = slackPayload(message);
    const texts = blocks.map(({ text }) => text.text);
    expect(texts.filter((text) => text.length > 3000 || /&(?!amp;)|\p{Cs}/u.test(text))).toEqual(
      [],
    );
    expect(texts.join('').length).toBeLessThan(12_000);
    expect(texts.at(-1)).toMatch(/And 1980 more\.$/);
    expect(Buffer.byteLength(JSON.stringify(teamsPayload(message)))).toBeLessThan(28_000);
  });

  it('is never cut inside a character', () => expect(shorten('a🍜🍜', 3)).toBe('a…'));
});

describe('a notice', () => {
  it.for(['en-US', 'nl', ...Object.keys(NOTICE_WORDS)])('prints whole in %s', async (locale) => {
    const document = noticeDocument({
      store: { locale, timezone: 'Asia/Tokyo' },
      alerts: alertTypes
        .filter((type) => type !== 'store-offline')
        .map((type) => ({ type, count: 2 })),
      ...{ printerName: 'Grill $&', waiting: 3, lostOrders: ['41'], now },
    });
    expect(JSON.stringify(document)).toContain('GRILL $&');
    expect(JSON.stringify(document)).not.toContain('%');
    expect((await compile(document, { profile: findProfile('generic-80') })).warnings).toEqual([]);
  });

  it('is never for the troubled printer, nor for a store that is offline', () => {
    const channel = { type: 'printer', to: 'bar', types: [], stores: [], tags: [], within: ['s'] };
    const subscribes = (type, printerId, storeId = 's') =>
      subscribesTo(channel, { type, printerId, storeId }, []);
    expect(subscribes('paper-out', 'grill')).toBe(true);
    expect([
      subscribes('paper-out', 'bar'),
      subscribes('store-offline', null),
      subscribes('paper-out', 'grill', 'other'),
    ]).toEqual([false, false, false]);
  });

  it('goes to the backup, or else to the kitchen rather than the till', () => {
    const printer = (id, more = {}) => ({
      id,
      stations: [{ name: id }],
      unableSince: null,
      paused: false,
      redirectId: null,
      ...more,
    });
    const grill = printer('grill', { backupId: 'fryer' });
    const others = [printer('receipt'), printer('bar'), printer('expediter', { paused: true })];
    expect(bestNeighbour([grill, ...others, printer('fryer')], grill).id).toBe('fryer');
    expect(
      bestNeighbour([grill, ...others, printer('fryer', { unableSince: now })], grill).id,
    ).toBe('bar');
    expect(bestNeighbour([grill], grill)).toBeUndefined();
  });
});

it.for([
  [
    { TEARBAR_SMTP_URL: 'me:hunter2@mail.test:587' },
    /^TEARBAR_SMTP_URL must look like(?!.*hunter2)/,
  ],
  [{ TEARBAR_SMTP_URL: 'smtp://me:hunter2/x@mail.test' }, /write \/ as %2F/],
  [{ TEARBAR_SMTP_URL: 'smtp://mail.test' }, /^TEARBAR_MAIL_FROM is ""/],
])('names what is wrong with %j', ([variables, message]) => {
  expect(() => new ChannelSettings(variables)).toThrow(message);
});
