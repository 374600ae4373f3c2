import { expect, it } from 'vitest';
import { orderStateOf } from './order-state';

/** Tickets are parted by spaces, and each is followed by its reprints after a ">". */
const jobsOf = (tickets) =>
  tickets
    .split(' ')
    .flatMap((ticket, t) =>
      ticket
        .split('>')
        .map((state, i) => ({ id: `${t}.${i}`, state, reprintOf: i ? `${t}.${i - 1}` : null })),
    );

it.for([
  ['printed printed', 'printed'],
  ['printed sent', 'sent'],
  ['sent delivered', 'pending'],
  ['queued unconfirmed', 'unconfirmed'],
  ['queued expired', 'failed'],
  ['printed canceled', 'failed'],
  ['canceled canceled', 'canceled'],
  ['printed failed>queued', 'pending'],
  ['printed>failed failed>failed>printed', 'printed'],
])('sums up %s as %s', ([tickets, state]) => {
  expect(orderStateOf(jobsOf(tickets), false)).toBe(state);
});

it('does not miss the canceled tickets of a void order', () => {
  expect(orderStateOf(jobsOf('printed canceled printed'), true)).toBe('printed');
});
