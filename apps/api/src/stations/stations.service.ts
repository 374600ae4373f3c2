import { Injectable } from '@nestjs/common';
import { Database, type Station } from '@tearbar/database';
import { PrinterRepository, type ResolvedPrinter } from '@tearbar/fleet';
import type { Caller } from '../access/caller';
import { mapWriteErrors } from '../http/error-mapping';
import type { Page, PageQuery } from '../http/paging';
import { invalid, notFound, unknownReference } from '../http/problem';
import { StationRepository } from './station.repository';
import {
  MOST_STATIONS,
  sharedCategory,
  type StationChange,
  type StationView,
} from './station.schemas';

const view = ({ storeId, name, printerId, categories, alsoCategories }: Station): StationView => ({
  store: storeId,
  name,
  printer: printerId,
  categories,
  alsoCategories,
});

@Injectable()
export class StationsService {
  constructor(
    private readonly database: Database,
    private readonly printers: PrinterRepository,
    private readonly repository: StationRepository,
  ) {}

  inStore(store: string): Promise<Station[]> {
    return this.repository.inStore(store);
  }

  /** The printer that a request names, by its id or by its station. */
  async printerFor(
    caller: Caller,
    target: { printer?: string; store?: string; station?: string },
  ): Promise<ResolvedPrinter> {
    const { store = '', station = '' } = target;
    const id = target.printer ?? (await this.printerAt(caller, store, station));
    return caller.visible(await this.printers.find(id)) ?? unknownReference('printer', id);
  }

  async list(caller: Caller, id: string, { cursor, limit }: PageQuery): Promise<Page<StationView>> {
    if (!caller.sees(id)) notFound('store', id);
    const store = await this.database.prisma.store.findUnique({
      where: { id },
      select: {
        stations: { where: { name: { gt: cursor } }, orderBy: { name: 'asc' }, take: limit + 1 },
      },
    });
    const { stations } = store ?? notFound('store', id);
    const data = stations.slice(0, limit).map(view);
    return { data, next: stations.length > limit ? (data.at(-1)?.name ?? null) : null };
  }

  async read(caller: Caller, store: string, name: string): Promise<StationView> {
    const station = (await this.inStore(store)).find((each) => each.name === name);
    return view(caller.visible(station) ?? notFound('station', name));
  }

  /** Adds or changes a station. A list of categories that is left out stays as it is. */
  async put(
    caller: Caller,
    storeId: string,
    name: string,
    { printer: printerId, ...lists }: StationChange,
  ): Promise<StationView> {
    if (!caller.sees(storeId)) notFound('store', storeId);
    const station = await this.database.transaction(async (transaction) => {
      if (!(await this.repository.lockStore(transaction, storeId))) notFound('store', storeId);
      const others = await transaction.prisma.station.findMany({
        where: { storeId, name: { not: name } },
        orderBy: { name: 'asc' },
      });
      if (others.length >= MOST_STATIONS) {
        throw invalid('too-many-stations', '', `A store has ${MOST_STATIONS} stations at most.`);
      }
      const shared = sharedCategory({ name, categories: lists.categories ?? [] }, others);
      if (shared) throw invalid('category-taken', `/categories/${shared.index}`, shared.detail);
      if (!(await this.repository.lockPrinter(transaction, storeId, printerId))) {
        const detail = `Store "${storeId}" has no printer "${printerId}".`;
        throw invalid('unknown-printer', '/printer', detail);
      }
      return transaction.prisma.station.upsert({
        where: { storeId_name: { storeId, name } },
        create: { storeId, name, printerId, categories: [], ...lists },
        update: { printerId, ...lists },
      });
    });
    return view(station);
  }

  async remove(caller: Caller, storeId: string, name: string): Promise<void> {
    if (!caller.sees(storeId)) notFound('station', name);
    const where = { storeId_name: { storeId, name } };
    await mapWriteErrors('station', name, this.database.prisma.station.delete({ where }));
  }

  private async printerAt(caller: Caller, store: string, name: string): Promise<string> {
    if (!caller.sees(store)) unknownReference('store', store);
    const stations = await this.inStore(store);
    const station = stations.find((each) => each.name === name);
    if (station) return station.printerId;
    const exists = await this.database.prisma.store.count({ where: { id: store } });
    return exists ? unknownStation(store, name, stations) : unknownReference('store', store);
  }
}

export function unknownStation(
  store: string,
  name: string,
  all: Station[],
  pointer = '/station',
): never {
  const known = all.map((station) => station.name).join(', ') || 'none';
  const detail = `Store "${store}" has no station "${name}". It has: ${known}.`;
  throw invalid('unknown-station', pointer, detail);
}
