import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller';
import type { Page } from '../http/paging';
import { type JobSelection, StatsRepository } from './stats.repository';
import type { HourlyQuery, HourView, QueuesQuery, QueueView } from './stats.schemas';

const visibleTo = (
  caller: Caller,
  { store, printer }: Pick<JobSelection, 'store' | 'printer'>,
): JobSelection => ({
  stores: caller.stores,
  keyId: caller.onlyJobsOf,
  store,
  printer,
});

@Injectable()
export class StatsService {
  constructor(private readonly repository: StatsRepository) {}

  async queues(caller: Caller, query: QueuesQuery): Promise<Page<QueueView>> {
    const { cursor = '', limit } = query;
    const rows = await this.repository.queues(visibleTo(caller, query), cursor, limit + 1);
    const data = rows.slice(0, limit).map((row) => ({
      ...row,
      oldestWaitingAt: row.oldestWaitingAt?.toISOString() ?? null,
      oldestLostAt: row.oldestLostAt?.toISOString() ?? null,
      oldestUnconfirmedAt: row.oldestUnconfirmedAt?.toISOString() ?? null,
    }));
    return { data, next: rows.length > limit ? (data.at(-1)?.printer ?? null) : null };
  }

  async hourly(caller: Caller, query: HourlyQuery): Promise<Page<HourView>> {
    const rows = await this.repository.hourly(visibleTo(caller, query), query);
    return { data: rows.map((row) => ({ ...row, hour: row.hour.toISOString() })), next: null };
  }
}
