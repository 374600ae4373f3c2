import type { Database } from '@tearbar/database';
import { isFinal, type Job, type JobState } from './job';

export const orderStates = [
  'pending',
  'printed',
  'sent',
  'unconfirmed',
  'failed',
  'canceled',
] as const;
export type OrderState = (typeof orderStates)[number];

type Ticket = Pick<Job, 'id' | 'state' | 'reprintOf' | 'origin'>;

const BEST_FIRST = ['printed', 'sent', 'pending', 'unconfirmed', 'failed', 'canceled'] as const;
/** A lost ticket shows at once, also while another waits for paper. */
const WORST_FIRST = ['failed', 'unconfirmed', 'pending', 'sent', 'printed'] as const;

function outcomeOf(state: JobState): OrderState {
  if (!isFinal(state)) return 'pending';
  return state === 'expired' ? 'failed' : (state as OrderState);
}

/** Whether `later` reprints the whole order at the station of `earlier`, and so has all that it had. */
export const supersedes = (
  later: Partial<Pick<Job, 'origin'>>,
  earlier: Pick<Job, 'origin'>,
): boolean =>
  later.origin?.ticketKind === 'reprint' &&
  later.origin.station === earlier.origin?.station &&
  later.origin.role === earlier.origin?.role &&
  (later.origin.revision ?? 0) >= (earlier.origin?.revision ?? 0);

/** Sums up an order's jobs, given oldest first. A ticket is as good as the best of its reprints. */
export function orderStateOf(jobs: Ticket[], voided: boolean): OrderState {
  const printings = new Map<string, OrderState[]>();
  for (const { id, state, reprintOf } of jobs) {
    const ofTicket = printings.get(reprintOf ?? id) ?? [];
    ofTicket.push(outcomeOf(state));
    printings.set(id, ofTicket);
  }
  for (const reprint of jobs.filter(({ origin }) => origin?.ticketKind === 'reprint')) {
    for (const { id } of jobs.filter((job) => supersedes(reprint, job))) {
      printings.get(id)?.push(outcomeOf(reprint.state));
    }
  }
  const tickets = [...printings.values()].map((each) => BEST_FIRST.find((s) => each.includes(s)));
  if (tickets.every((state) => state === 'canceled')) return 'canceled';
  // Unless the order is void, a station is left without its part.
  if (!voided && tickets.includes('canceled')) return 'failed';
  return WORST_FIRST.find((state) => tickets.includes(state)) ?? 'canceled';
}

const ORDERS_OF = `
  SELECT DISTINCT orders.id FROM jobs JOIN orders ON orders.id = group_id WHERE jobs.id = ANY($1)`;
const LOCK = `
  SELECT id, voided_at IS NOT NULL AS voided FROM orders WHERE id = ANY($1) ORDER BY id FOR UPDATE`;
const TICKETS = `
  SELECT id, state, reprint_of, origin, group_id FROM jobs WHERE group_id = ANY($1) ORDER BY created_at, id`;
const SETTLE = `
  WITH settled AS (
    UPDATE orders SET state = sum.state FROM unnest($1::uuid[], $2::text[]) AS sum (id, state)
    WHERE orders.id = sum.id AND orders.state <> sum.state
    RETURNING orders.*
  )
  INSERT INTO events (type, store_id, subject, data, at)
  SELECT 'order.' || state, store_id, id,
    jsonb_build_object('number', number, 'revision', revision, 'state', state), now()
  FROM settled
  RETURNING id`;

/**
 * Records the state of the orders that these jobs are part of, with an event for each that has
 * changed. Safe to repeat, and from several processes. Resolves with the number of events.
 */
export async function settleOrders(database: Database, jobIds: string[]): Promise<number> {
  const ids = (await database.query<{ id: string }>(ORDERS_OF, jobIds)).map(({ id }) => id);
  if (ids.length === 0) return 0;
  return database.transaction(async (transaction) => {
    const orders = await transaction.query<{ id: string; voided: boolean }>(LOCK, ids);
    const jobs = await transaction.query<Ticket & { groupId: string }>(TICKETS, ids);
    const states = orders.map(({ id, voided }) =>
      orderStateOf(
        jobs.filter(({ groupId }) => groupId === id),
        voided,
      ),
    );
    const locked = orders.map(({ id }) => id);
    return (await transaction.query(SETTLE, locked, states)).length;
  });
}
