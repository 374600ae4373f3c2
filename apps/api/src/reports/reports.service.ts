import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import {
  HOUR_MS,
  type Period,
  type Report,
  reportCsv,
  reportOn,
  STORE_FIELDS,
  type Subject,
  WEEK_MS,
  worstFirst,
} from '@tearbar/reports';
import type { Caller } from '../access/caller';
import { type Page, page, pageById, readInPages } from '../http/paging';
import { invalidAll, Problem } from '../http/problem';
import { ApiSettings } from '../settings';
import type { ReportQuery } from './report.schemas';

export type ReportKind = 'stores' | 'printers';

type SubjectReader = (part: ReturnType<typeof pageById>) => Promise<(Subject & { id: string })[]>;

const badQuery = (parameter: string, detail: string): Problem =>
  invalidAll('invalid-query', [{ parameter, detail }], 400);

@Injectable()
export class ReportsService {
  constructor(
    private readonly database: Database,
    private readonly settings: ApiSettings,
  ) {}

  async page(kind: ReportKind, caller: Caller, query: ReportQuery): Promise<Page<Report>> {
    const read = this.readerOf(kind, caller, query);
    const periods = this.periodsOf(query);
    if (query.sort !== 'worst') {
      const { data, next } = page(await read(pageById(query)), query);
      return { data: await reportOn(this.database, data, ...periods), next };
    }
    // A ranking has no id to go on from, so its cursor counts rows.
    const { cursor = '0', limit } = query;
    if (!/^\d+$/.test(cursor)) throw badQuery('cursor', 'This is no cursor of `sort=worst`.');
    const all = await reportOn(this.database, await readInPages(read), ...periods);
    const end = Number(cursor) + limit;
    const data = all.sort(worstFirst).slice(Number(cursor), end);
    return { data, next: end < all.length ? String(end) : null };
  }

  async csv(kind: ReportKind, caller: Caller, query: ReportQuery): Promise<string> {
    const periods = this.periodsOf(query);
    const subjects = await readInPages(this.readerOf(kind, caller, query));
    const all = await reportOn(this.database, subjects, ...periods);
    return reportCsv(query.sort === 'id' ? all : all.sort(worstFirst), kind);
  }

  private readerOf(kind: ReportKind, caller: Caller, { store, tag }: ReportQuery): SubjectReader {
    if (caller.onlyJobsOf) {
      const detail = "Reports count every app's jobs, and this key is limited to its own.";
      throw new Problem(403, 'forbidden', detail);
    }
    const { prisma } = this.database;
    const chosen = { id: caller.storeFilter(store), tags: tag ? { has: tag } : undefined };
    return async ({ after, window }) => {
      if (kind === 'stores') {
        const where = { AND: [after, chosen] };
        const stores = await prisma.store.findMany({ where, select: STORE_FIELDS, ...window });
        return stores.map((store) => ({ id: store.id, store }));
      }
      const printers = await prisma.printer.findMany({
        where: { ...after, store: chosen },
        select: { id: true, name: true, createdAt: true, store: { select: STORE_FIELDS } },
        ...window,
      });
      return printers.map((printer) => ({ id: printer.id, store: printer.store, printer }));
    };
  }

  private periodsOf(query: ReportQuery): [period: Period, previous: Period] {
    const now = Date.now();
    const end = query.until ? Date.parse(query.until) : now;
    const start = query.since ? Date.parse(query.since) : end - WEEK_MS;
    if (start > end) throw badQuery('since', 'This must not be later than `until`, or than now.');
    // Part of an hour is counted from its jobs. Once those may be gone, only whole hours are left.
    const keptSince = now - this.settings.keepHistory * 1000 + HOUR_MS;
    const countable = (time: number): number =>
      time >= keptSince ? time : Math.max(0, Math.floor(time / HOUR_MS) * HOUR_MS);
    const since = countable(start);
    return [
      { since, until: countable(end) },
      { since: countable(start - (end - start)), until: since },
    ];
  }
}
