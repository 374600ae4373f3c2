import type { Database, Order } from '@tearbar/database';
import { type OrderTicket, orderStateOf } from './order-state';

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
  const ids = (await database.query<Pick<Order, 'id'>>(ORDERS_OF, jobIds)).map(({ id }) => id);
  if (ids.length === 0) return 0;
  return database.transaction(async (transaction) => {
    const orders = await transaction.query<Pick<Order, 'id'> & { voided: boolean }>(LOCK, ids);
    const jobs = await transaction.query<OrderTicket & { groupId: string }>(TICKETS, ids);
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
