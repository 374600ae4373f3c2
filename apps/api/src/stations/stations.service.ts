import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { PrinterRepository, type ResolvedPrinter } from '@tearbar/fleet';
import { Batcher } from '@tearbar/runtime';
import type { Caller } from '../access/caller';
import { invalid, notFound, unknownReference } from '../http/problem';
import { MOST_STATIONS, sharedCategory, type Station } from './station.schemas';

const IN_STORES = 'SELECT * FROM stations WHERE store_id = ANY($1) ORDER BY name';
const PUT = `
  INSERT INTO stations (store_id, name, printer_id, categories)
  SELECT store_id, $2, id, $4 FROM printers WHERE store_id = $1 AND id = $3 FOR KEY SHARE
  ON CONFLICT (store_id, name) DO UPDATE
    SET printer_id = excluded.printer_id, categories = excluded.categories
  RETURNING name`;

@Injectable()
export class StationsService {
  private readonly lookups = new Batcher(async (stores: string[]) => {
    const stations = await this.database.jobPool.query<Station>(IN_STORES, stores);
    return stores.map((store) => stations.filter(({ storeId }) => storeId === store));
  });

  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
  ) {}

  inStore(store: string): Promise<Station[]> {
    return this.lookups.add(store);
  }

  /** The printer that a request names, by its id or by its station. */
  async printerFor(
    caller: Caller,
    target: { printer?: string; store?: string; station?: string },
  ): Promise<ResolvedPrinter> {
    const { store = '', station = '' } = target;
    const id = target.printer ?? (await this.printerAt(caller, store, station));
    return caller.visible(await this.printerRepository.find(id)) ?? unknownReference('printer', id);
  }

  /** Adds or changes a station. Without `categories` it keeps its own. */
  put(storeId: string, name: string, printerId: string, categories?: string[]): Promise<Station> {
    return this.database.transaction(async (transaction) => {
      // Changes to a store's stations take turns. This lock holds up no job.
      const lock = 'SELECT id FROM stores WHERE id = $1 FOR NO KEY UPDATE';
      if ((await transaction.query(lock, storeId)).length === 0) notFound('store', storeId);
      const all = await transaction.query<Station>(IN_STORES, [storeId]);
      const before = all.find((station) => station.name === name);
      if (!before && all.length >= MOST_STATIONS) {
        throw invalid('too-many-stations', '', `A store has ${MOST_STATIONS} stations at most.`);
      }
      const kept = categories ?? before?.categories ?? [];
      const station = { storeId, name, printerId, categories: kept };
      const shared = sharedCategory(station, all);
      if (shared) throw invalid('category-taken', `/categories/${shared.index}`, shared.detail);
      if ((await transaction.query(PUT, storeId, name, printerId, kept)).length > 0) return station;
      const detail = `Store "${storeId}" has no printer "${printerId}".`;
      throw invalid('unknown-printer', '/printer', detail);
    });
  }

  private async printerAt(caller: Caller, store: string, name: string): Promise<string> {
    const stations = caller.sees(store)
      ? await this.inStore(store)
      : unknownReference('store', store);
    const station = stations.find((each) => each.name === name);
    if (station) return station.printerId;
    const exists = await this.database.prisma.store.count({ where: { id: store } });
    return exists ? noStation(store, name, stations) : unknownReference('store', store);
  }
}

export function noStation(
  store: string,
  name: string,
  all: Station[],
  pointer = '/station',
): never {
  const known = all.map((station) => station.name).join(', ') || 'none';
  const detail = `Store "${store}" has no station "${name}". It has: ${known}.`;
  throw invalid('unknown-station', pointer, detail);
}
