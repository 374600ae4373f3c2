import type { Prisma } from '@tearbar/database';
import { isFinal } from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import type { JobsQuery } from './job.schemas';

/** The jobs that a query asks for, among those that the caller sees. */
export function jobFilter(caller: Caller, query: JobsQuery): Prisma.JobWhereInput {
  const { cursor, state, acknowledged, since, until } = query;
  const from = (field: string, equals?: string, mode?: 'insensitive'): Prisma.JobWhereInput =>
    equals === undefined ? {} : { origin: { path: [field], equals, mode } };
  return {
    id: { lt: cursor },
    storeId: caller.storeFilter(query.store),
    keyId: caller.onlyJobsOf,
    printerId: query.printer,
    state: { in: state },
    // Lets the index of unfinished jobs serve.
    finishedAt: state && !state.some(isFinal) ? null : undefined,
    createdAt: { gte: since, lt: until },
    acknowledgedAt: acknowledged && (acknowledged === 'true' ? { not: null } : null),
    lost: query.lost && query.lost === 'true',
    AND: [
      { groupId: query.order },
      { groupId: query.broadcast },
      from('orderNumber', query.orderNumber, 'insensitive'),
      from('station', query.station),
    ],
  };
}
