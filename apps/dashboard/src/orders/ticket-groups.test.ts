import { expect, it } from 'vitest';
import { ticketGroupsOf } from './ticket-groups';

const at = (minute) => `2030-05-17T18:0${minute}:00.000Z`;
const job = (minute, reprintOf = null) => ({
  createdAt: at(minute),
  reprintOf,
  order: { kind: null, revision: null },
});

it('tells apart the tickets of release 0.1.0 by when they were made', () => {
  const jobs = [job(0), job(0), job(1), job(2, 'first'), job(3), job(4), job(4)];
  const groups = ticketGroupsOf({ jobs, voidedAt: at(4) });
  expect(groups.map(({ title, jobs }) => [title, jobs.length])).toEqual([
    ['Placed', 2],
    ['Change 1', 1],
    ['Reprint of one ticket', 1],
    ['Change 2', 1],
    ['Void', 2],
  ]);
});
