import type { Prisma } from '@tearbar/database';
import { isFinal } from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import { spellingsOf } from '../orders/spellings';
import type { JobsQuery } from './job.schemas';

/** The jobs that a query asks for, among those that the caller sees. */
export function jobFilter(caller: Caller, query: JobsQuery): Prisma.JobWhereInput {
  const { cursor, state, acknowledged, since, until } = query;
  const from = (field: string, equals?: string): Prisma.JobWhereInput =>
    equals === undefined ? {} : { origin: { path: [field], equals } };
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
      { groupId: query.bulk },
      query.orderNumber === undefined
        ? {}
        : { OR: spellingsOf(query.orderNumber).map(ofOrderNumber) },
      from('station', query.station),
    ],
  };
}

/** In any letter case. Prisma does that with LIKE, in which an escape works only for a prefix. */
function ofOrderNumber(number: string): Prisma.JobWhereInput {
  const path = ['orderNumber'];
  const mode = 'insensitive';
  const prefix = number.replace(/[\\%_]/g, '\\$&');
  return {
    OR: [
      { origin: { path, equals: number } },
      {
        AND: [
          { origin: { path, equals: number, mode } },
          { origin: { path, string_starts_with: prefix, mode } },
        ],
      },
    ],
  };
}
