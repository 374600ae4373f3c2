import type { Job, Order } from '../api/types';

/** The tickets that one request printed. */
export interface TicketGroup {
  title: string;
  at: string;
  jobs: Job[];
}

const VOID_WITHIN_MS = 1000;

/** Oldest first. The jobs of one request are accepted at the same moment. */
export function ticketGroupsOf(order: Order): TicketGroup[] {
  const groups = new Map<string, TicketGroup>();
  let changes = 0;

  function titleOf({ order: ticket, reprintOf, createdAt }: Job): string {
    if (ticket?.kind === 'reprint') return 'Reprint of the order';
    if (reprintOf) return 'Reprint of one ticket';
    // The jobs of release 0.1.0 do not say what they are.
    const isAtVoid =
      Math.abs(Date.parse(createdAt) - Date.parse(order.voidedAt ?? '')) < VOID_WITHIN_MS;
    if (ticket?.kind ? ticket.kind === 'void' : groups.size > 0 && isAtVoid) return 'Void';
    const isFirst = ticket?.revision ? ticket.revision === 1 : groups.size === 0;
    return isFirst ? 'Placed' : `Change ${ticket?.revision ? ticket.revision - 1 : ++changes}`;
  }

  for (const job of order.jobs) {
    const key = `${job.createdAt} ${job.order?.revision} ${job.reprintOf === null}`;
    const group = groups.get(key) ?? { title: titleOf(job), at: job.createdAt, jobs: [] };
    group.jobs.push(job);
    groups.set(key, group);
  }
  return [...groups.values()];
}
