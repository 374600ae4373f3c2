import { expect, it } from 'vitest';
import { backupFor, redirectFor } from './failover';

const down = { unableSince: new Date() };
const fleet = (printers) =>
  new Map(
    Object.entries(printers).map(([id, fields]) => [
      id,
      {
        id,
        profile: 'one',
        backupId: null,
        redirectId: null,
        paused: false,
        unableSince: null,
        ...fields,
      },
    ]),
  );
const job = { kind: 'document', earlier: [] };
const from = (choose, printers, what = job) =>
  choose(what, fleet(printers).get('a'), fleet(printers))?.id;

it('follows backups to the first that can print', () => {
  const printers = { a: { ...down, backupId: 'b' }, b: { paused: true, backupId: 'c' }, c: {} };
  expect(from(backupFor, printers)).toBe('c');
});

it('stays put when backups point at each other and both are down', () => {
  expect(
    from(backupFor, { a: { ...down, backupId: 'b' }, b: { ...down, backupId: 'a' } }),
  ).toBeUndefined();
});

it('never returns to a printer that the job has left', () => {
  const moved = { ...job, earlier: [{ printer: 'b' }] };
  expect(from(backupFor, { a: { ...down, backupId: 'b' }, b: {} }, moved)).toBeUndefined();
});

it('moves raw bytes within one profile, and an action nowhere', () => {
  const printers = { a: { ...down, backupId: 'b' }, b: { profile: 'two', backupId: 'c' }, c: {} };
  expect(from(backupFor, printers, { ...job, kind: 'raw' })).toBe('c');
  expect(from(backupFor, printers, { ...job, kind: 'action' })).toBeUndefined();
});

it('follows redirects to their end, and ignores a circle', () => {
  expect(from(redirectFor, { a: { redirectId: 'b' }, b: { redirectId: 'c' }, c: {} })).toBe('c');
  expect(from(redirectFor, { a: { redirectId: 'b' }, b: { redirectId: 'a' } })).toBeUndefined();
});
