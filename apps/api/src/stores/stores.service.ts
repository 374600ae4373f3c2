import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { mapWriteErrors } from '../http/error-mapping';
import { type Page, page, pageById } from '../http/paging';
import { notFound } from '../http/problem';
import {
  jsonColumns,
  type NewStore,
  type StoreChange,
  type StoresQuery,
  type StoreView,
  storeView,
} from './store.schemas';
import { TagRules } from './tag-rules';

@Injectable()
export class StoresService {
  constructor(
    private readonly database: Database,
    private readonly tagRules: TagRules,
  ) {}

  async create(caller: Caller, body: NewStore): Promise<StoreView> {
    caller.requireAllStores();
    const data = { id: uuid(), tags: [], ...body, ...jsonColumns(body) };
    const creation = this.database.prisma.store.create({ data });
    return storeView(await mapWriteErrors('store', data.id, creation));
  }

  async list(caller: Caller, query: StoresQuery): Promise<Page<StoreView>> {
    const { after, window } = pageById(query);
    const tags = query.tag ? { has: query.tag } : undefined;
    const where = { AND: [after, { id: caller.storeFilter(), tags }] };
    const stores = await this.database.prisma.store.findMany({ where, ...window });
    return page(stores.map(storeView), query);
  }

  async read(caller: Caller, id: string): Promise<StoreView> {
    if (!caller.sees(id)) notFound('store', id);
    const store = await this.database.prisma.store.findUnique({ where: { id } });
    return storeView(store ?? notFound('store', id));
  }

  async change(caller: Caller, id: string, change: StoreChange): Promise<StoreView> {
    if (!caller.sees(id)) notFound('store', id);
    if (change.tags)
      await this.tagRules.check(caller, (await this.read(caller, id)).tags, change.tags);
    const data = { ...change, ...jsonColumns(change) };
    const update = this.database.prisma.store.update({ where: { id }, data });
    return storeView(await mapWriteErrors('store', id, update));
  }

  async remove(caller: Caller, id: string): Promise<void> {
    caller.requireAllStores();
    const removal = this.database.transaction(async ({ prisma }) => {
      await prisma.store.delete({ where: { id } });
      await prisma.event.deleteMany({ where: { storeId: id } });
      await prisma.ticketEnding.deleteMany({ where: { storeId: id } });
      await prisma.idempotencyKey.deleteMany({ where: { storeId: id } });
    });
    const inUse = `Store "${id}" still has agents or printers. Remove them first.`;
    await mapWriteErrors('store', id, removal, inUse);
  }
}
