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

export type OrderTicket = Pick<Job, 'id' | 'state' | 'reprintOf' | 'origin'>;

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
export function orderStateOf(jobs: OrderTicket[], voided: boolean): OrderState {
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
