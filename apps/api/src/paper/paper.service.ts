import { Injectable } from '@nestjs/common';
import { Database, type Printer } from '@tearbar/database';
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

  /** The stated length of each printer's rolls, by its id. */
  async rollLengths(
    printers: Pick<Printer, 'id' | 'createdAt'>[],
  ): Promise<Map<string, number | null>> {
    const usages = await this.usagesOf(printers);
    return new Map(printers.map(({ id }) => [id, usages.get(id)?.rollLength ?? null]));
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
      const usages = await this.usagesOf(printers);
      return printers.map(({ id, storeId }) => ({
        id,
        store: storeId,
        ...forecastOf(usages.get(id) ?? null, now),
      }));
    });
    return forecasts.map(({ id, ...rest }) => ({ printer: id, ...rest }));
  }

  private async usagesOf(
    printers: Pick<Printer, 'id' | 'createdAt'>[],
  ): Promise<Map<string, PaperUsage>> {
    const added = new Map(printers.map(({ id, createdAt }) => [id, +createdAt]));
    const where = { printerId: { in: [...added.keys()] } };
    const rows = await this.database.prisma.paperMeter.findMany({ where });
    return new Map(
      rows
        // A row from another time belongs to a removed printer that had the same id.
        .filter(({ printerId, since }) => +since === added.get(printerId))
        .map(({ printerId, meter }) => [printerId, meter as unknown as PaperUsage]),
    );
  }
}
