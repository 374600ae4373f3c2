import { Injectable } from '@nestjs/common';
import { Database, type Station, type Transaction } from '@tearbar/database';
import { Batcher } from '@tearbar/runtime';

const IN_STORES = 'SELECT * FROM stations WHERE store_id = ANY($1) ORDER BY name';
const LOCK_STORE = 'SELECT id FROM stores WHERE id = $1 FOR NO KEY UPDATE';
const LOCK_PRINTER = 'SELECT id FROM printers WHERE store_id = $1 AND id = $2 FOR KEY SHARE';

@Injectable()
export class StationRepository {
  private readonly lookups = new Batcher(async (stores: string[]) => {
    const stations = await this.database.jobPool.query<Station>(IN_STORES, stores);
    return stores.map((store) => stations.filter(({ storeId }) => storeId === store));
  });

  constructor(private readonly database: Database) {}

  /** Every order reads these, so concurrent calls share one statement. */
  inStore(store: string): Promise<Station[]> {
    return this.lookups.add(store);
  }

  /** Makes changes to a store's stations take turns, and holds up no job. False for no such store. */
  async lockStore(transaction: Transaction, store: string): Promise<boolean> {
    return (await transaction.query(LOCK_STORE, store)).length > 0;
  }

  /** Keeps the printer from being removed meanwhile. False if the store has no such printer. */
  async lockPrinter(transaction: Transaction, store: string, printer: string): Promise<boolean> {
    return (await transaction.query(LOCK_PRINTER, store, printer)).length > 0;
  }
}
