/** Decides which tickets the reprint of a whole order prints. Pure. */
import type { Job } from '@tearbar/jobs';
import { invalid, Problem } from '../http/problem';
import type { StoredOrder } from './order.schemas';
import { type Ticket, wholeOrderTickets } from './tickets';

/**
 * One ticket for each that the order would print if it were placed as it now is, or for those at
 * `station`. Each is a reprint of the last job that went to its station in its role.
 */
export function reprintTickets(
  id: string,
  order: StoredOrder,
  jobs: Job[],
  station?: string,
): (Ticket & { reprintOf: string })[] {
  const receipt = jobs.findLast(({ origin }) => origin?.role === 'receipt')?.origin?.station;
  const all = wholeOrderTickets(order, receipt);
  if (all.length === 0) throw new Problem(409, 'no-tickets', 'No station prints this order.');

  const chosen = all.filter((ticket) => station === undefined || ticket.station === station);
  if (chosen.length === 0) {
    const stations = [...new Set(all.map((ticket) => ticket.station))].join(', ');
    const detail = `The order has no ticket at "${station}". It has one at: ${stations}.`;
    throw invalid('unknown-station', '/station', detail);
  }
  return chosen.map((ticket) => {
    const last = jobs.findLast(
      ({ origin }) => origin?.station === ticket.station && origin.role === ticket.role,
    );
    // A job that has passed out of the history leaves only the order to refer to.
    return { ...ticket, reprintOf: last?.id ?? id };
  });
}
