import { Injectable } from '@nestjs/common';
import { Database, Prisma, violationOf, type Transaction } from '@tearbar/database';
import { updatePaperUsage } from '@tearbar/paper';
import type { Profile } from '@tearbar/profiles';
import { WorkerPool } from '@tearbar/workers';
import type { Caller } from '../access/caller';
import { Problem } from '../http/problem';
import { baseUrlOf } from '../http/public-url';
import { PrintersService } from '../printers/printers.service';
import { ApiSettings } from '../settings';
import type { StoreFields } from './chain';
import { ChainRepository } from './chain.repository';
import type { FileFormat, ImportQuery, ImportReport } from './import.schemas';
import { type Batches, fromJson, type Json } from './json';
import type { Writes } from './writes';

const IN_WORKER = { owner: 'imports', errors: [Problem] };

function* rowsIn<T>(batches: Batches<T>): Generator<T> {
  for (const batch of batches) yield* fromJson(batch);
}

const storeColumns = (store: StoreFields): Prisma.StoreCreateManyInput => ({
  ...store,
  contact: store.contact ?? Prisma.DbNull,
  hours: store.hours ?? Prisma.DbNull,
});

@Injectable()
export class ImportService {
  private lastImport: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly chain: ChainRepository,
    private readonly printers: PrintersService,
    private readonly workers: WorkerPool,
    private readonly settings: ApiSettings,
  ) {}

  /** Brings the chain in line with a file, in one transaction. It never removes a record. */
  import(file: Buffer, query: ImportQuery, origin: string): Promise<Json<ImportReport>> {
    // Imports wait here, since each would hold a connection while it waited for the database's lock.
    const result = this.lastImport.then(() => this.importNow(file, query, origin));
    this.lastImport = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  async export(caller: Caller, format: FileFormat): Promise<Uint8Array> {
    const chain = await this.chain.read(caller.stores);
    return this.workers.run(
      'writeExport',
      { chain, format },
      { owner: `exports of ${caller.key.id}` },
    );
  }

  sample(format: FileFormat): Promise<Uint8Array> {
    return this.workers.run('writeSample', format, { owner: 'samples' });
  }

  private async importNow(
    bytes: Buffer,
    query: ImportQuery,
    origin: string,
  ): Promise<Json<ImportReport>> {
    const { encoding, sheet } = query;
    const file = await this.workers.run('readImport', { file: bytes, encoding, sheet }, IN_WORKER);
    const { report, writes } = await this.database
      .transaction(async (transaction) => {
        await this.chain.lock(transaction);
        const custom = await transaction.prisma.customProfile.findMany();
        const input = {
          file,
          chain: await this.chain.read(undefined, transaction),
          customProfiles: custom.map(({ definition }) => definition as Profile),
          dryRun: query.dryRun === 'true',
          withFields: query.fields === 'true',
          baseUrl: baseUrlOf(this.settings, origin),
        };
        const planned = await this.workers.run('planImport', input, IN_WORKER);
        if (planned.writes) await this.write(transaction, planned.writes);
        return planned;
      })
      .catch((error: unknown) => {
        const detail = 'The chain was changed meanwhile, and nothing was imported. Try again.';
        throw violationOf(error) ? new Problem(409, 'import-conflict', detail) : error;
      });
    if (writes) await this.notifyAgents(writes);
    return report;
  }

  private async write(transaction: Transaction, writes: Writes): Promise<void> {
    const { store, agent, printer, poller, station } = transaction.prisma;
    for (const batch of writes.newStores)
      await store.createMany({ data: fromJson(batch).map(storeColumns) });
    for (const data of rowsIn(writes.changedStores))
      await store.update({ where: { id: data.id }, data: storeColumns(data) });
    for (const batch of writes.newAgents) await agent.createMany({ data: fromJson(batch) });
    for (const data of rowsIn(writes.changedAgents))
      await agent.update({ where: { id: data.id }, data });
    for (const batch of writes.newPrinters) await printer.createMany({ data: fromJson(batch) });
    for (const batch of writes.links) await this.chain.linkPrinters(transaction, batch);
    for (const data of rowsIn(writes.changedPrinters))
      await printer.update({ where: { id: data.id }, data });
    for (const batch of writes.rollLengths) {
      await updatePaperUsage(
        transaction,
        fromJson(batch).map(({ id, storeId, rollLength }) => ({
          printer: id,
          store: storeId,
          change: (usage) => ({ ...usage, rollLength }),
        })),
      );
    }
    for (const batch of writes.oldPollers)
      await poller.deleteMany({ where: { printerId: { in: fromJson(batch) } } });
    for (const batch of writes.newPollers) await poller.createMany({ data: fromJson(batch) });
    for (const batch of writes.newStations) await station.createMany({ data: fromJson(batch) });
    for (const data of rowsIn(writes.changedStations)) {
      const { storeId, name } = data;
      await station.update({ where: { storeId_name: { storeId, name } }, data });
    }
  }

  private async notifyAgents({ recompile, reconfigure }: Writes): Promise<void> {
    for (const printer of rowsIn(recompile)) await this.printers.recompile(printer);
    for (const batch of reconfigure) await this.printers.reconfigure(fromJson(batch));
  }
}
