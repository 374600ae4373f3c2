import { PassThrough } from 'node:stream';
import { Cursor, type EventPage } from '@tearbar/events';
import { expect, it } from 'vitest';
import { EventStream } from './event-stream';

const pageOf = (ids: number[], { more = false, note = '' } = {}) =>
  ({
    events: ids.map((id) => ({ id, event: { id, type: 'agent.online', data: { note } } })),
    settled: 0,
    more,
  }) as EventPage;

it('joins the past to the present without a hole or a repeat', async () => {
  const out = new PassThrough();
  const stream = new EventStream(out, {}, new Cursor(0), false);
  const past = [pageOf([1, 2], { more: true }), pageOf([3, 5])];
  await stream.catchUp({
    read: async () => {
      if (past.length === 1) stream.push(pageOf([4, 5, 6]));
      return past.shift()!;
    },
  });
  stream.push(pageOf([6, 7]));
  expect(String(out.read()).match(/(?<=^id: ).*/gm)).toEqual([
    '1',
    '2',
    '3',
    '5_4-4',
    '5',
    '6',
    '7',
  ]);
});

it('drops a client that has stopped reading', async () => {
  const out = new PassThrough();
  const stream = new EventStream(out, {}, new Cursor(0), false);
  await stream.catchUp({ read: async () => pageOf([]) });
  const push = (id: number) => stream.push(pageOf([id], { note: 'x'.repeat(2 ** 20) }));
  [1, 2, 3].forEach(push);
  expect(out.destroyed).toBe(false);
  [4, 5, 6, 7].forEach(push);
  expect(out.destroyed).toBe(true);
});
