import { type Paged, type Query, usePaged } from '../api/queries';
import type { Job } from '../api/types';

/** The jobs of a query, and of an order number as a person types it. */
export function useJobs(query: Query, typed: string): Paged<Job> {
  const orderNumber = typed.trim();
  const asTyped = usePaged<Job>('/v1/jobs', { ...query, orderNumber });
  // Tickets print a # before the number, but some apps make one part of it.
  const enabled = /^#./.test(orderNumber) && asTyped.data?.length === 0;
  const bare = usePaged<Job>(
    '/v1/jobs',
    { ...query, orderNumber: orderNumber.slice(1) },
    { enabled },
  );
  return enabled ? bare : asTyped;
}
