import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { updatePaperUsage, forecastOf, type PaperUsage, withNewRoll } from '@tearbar/paper';
import type { Caller } from '../access/caller';
import { type Page, readInPages } from '../http/paging';
import { notFound } from '../http/problem';
import type { PaperQuery, PaperView } from './paper.schemas';

const endOf = ({ runsOutAt }: PaperView): number =>
  runsOutAt ? Date.parse(runsOutAt) : Number.MAX_VALUE;

@Injectable()
export class PaperService {
  constructor(private readonly database: Database) {}

  async list(
    caller: Caller,
    { store, within, cursor, limit }: PaperQuery,
  ): Promise<Page<PaperView>> {
    const all = (await this.forecasts(caller, { store }))
      .filter((paper) => within === undefined || endOf(paper) <= Date.now() + within * 1000)
      .sort((a, b) => endOf(a) - endOf(b));
    const end = Number(cursor ?? 0) + limit;
    return { data: all.slice(end - limit, end), next: end < all.length ? String(end) : null };
  }

  async read(caller: Caller, printer: string): Promise<PaperView> {
    return (await this.forecasts(caller, { printer }))[0] ?? notFound('printer', printer);
  }

  setRollLength(caller: Caller, printer: string, rollLength: number | null): Promise<PaperView> {
    return this.changeUsage(caller, printer, (usage) => ({ ...usage, rollLength }));
  }

  loadRoll(caller: Caller, printer: string, remaining?: number): Promise<PaperView> {
    return this.changeUsage(caller, printer, (usage) => withNewRoll(usage, Date.now(), remaining));
  }

  private async changeUsage(
    caller: Caller,
    printer: string,
    change: (usage: PaperUsage) => PaperUsage,
  ): Promise<PaperView> {
    const { store } = await this.read(caller, printer);
    await this.database.transaction((transaction) =>
      updatePaperUsage(transaction, [{ printer, store, change }]),
    );
    return this.read(caller, printer);
  }

  private async forecasts(
    caller: Caller,
    only: { store?: string; printer?: string },
  ): Promise<PaperView[]> {
    const { prisma } = this.database;
    const storeId = caller.storeFilter(only.store);
    const now = Date.now();
    const forecasts = await readInPages(async ({ after, window }) => {
      const printers = await prisma.printer.findMany({
        where: { AND: [after, { id: only.printer, storeId }] },
        select: { id: true, storeId: true, createdAt: true },
        ...window,
      });
      const where = { printerId: { in: printers.map(({ id }) => id) } };
      const rows = await prisma.paperMeter.findMany({ where });
      const rowOf = new Map(rows.map((row) => [row.printerId, row]));
      return printers.map(({ id, storeId, createdAt }) => {
        const row = rowOf.get(id);
        // A row from another time belongs to a removed printer that had the same id.
        const usage =
          row && +row.since === +createdAt ? (row.meter as unknown as PaperUsage) : null;
        return { id, store: storeId, ...forecastOf(usage, now) };
      });
    });
    return forecasts.map(({ id, ...rest }) => ({ printer: id, ...rest }));
  }
}
