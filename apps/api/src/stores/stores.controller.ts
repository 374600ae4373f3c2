import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { v7 as uuid } from 'uuid';
import { type Caller, CurrentCaller } from '../access/caller';
import { pageById, type Page, page, pageOf } from '../http/paging';
import { notFound } from '../http/problem';
import { Id, Route } from '../http/route';
import { mapWriteErrors } from '../http/error-mapping';
import {
  hoursColumn,
  type NewStore,
  newStore,
  type StoreChange,
  storeChange,
  storeSchema,
  type StoresQuery,
  storesQuery,
  type StoreView,
  storeView,
} from './store.schemas';

@Controller('v1/stores')
export class StoresController {
  constructor(private readonly database: Database) {}

  @Post()
  @Route('Add a store', { access: ['admin'], answers: storeSchema, status: 201 })
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newStore }) body: NewStore,
  ): Promise<StoreView> {
    caller.requireAllStores();
    const data = { id: uuid(), tags: [], ...body, hours: hoursColumn(body) };
    return storeView(
      await mapWriteErrors('store', data.id, this.database.prisma.store.create({ data })),
    );
  }

  @Get()
  @Route('List stores', { access: ['read'], answers: pageOf(storeSchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: storesQuery }) query: StoresQuery,
  ): Promise<Page<StoreView>> {
    const { after, window } = pageById(query);
    const where = {
      AND: [after, { id: caller.storeFilter(), tags: query.tag ? { has: query.tag } : undefined }],
    };
    return page(
      (await this.database.prisma.store.findMany({ where, ...window })).map(storeView),
      query,
    );
  }

  @Get(':id')
  @Route('Read a store', { access: ['read'], answers: storeSchema })
  async read(@CurrentCaller() caller: Caller, @Id() id: string): Promise<StoreView> {
    const store =
      caller.sees(id) && (await this.database.prisma.store.findUnique({ where: { id } }));
    return storeView(store || notFound('store', id));
  }

  @Patch(':id')
  @Route('Change a store', { access: ['admin'], answers: storeSchema })
  async change(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: storeChange }) change: StoreChange,
  ): Promise<StoreView> {
    if (!caller.sees(id)) notFound('store', id);
    const data = { ...change, hours: hoursColumn(change) };
    return storeView(
      await mapWriteErrors('store', id, this.database.prisma.store.update({ where: { id }, data })),
    );
  }

  @Delete(':id')
  @Route('Remove a store that has no agents, and its history', { access: ['admin'] })
  async remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    caller.requireAllStores();
    const { prisma } = this.database;
    const removal = prisma.$transaction([
      prisma.store.delete({ where: { id } }),
      prisma.event.deleteMany({ where: { storeId: id } }),
      prisma.idempotencyKey.deleteMany({ where: { storeId: id } }),
    ]);
    await mapWriteErrors(
      'store',
      id,
      removal,
      `Store "${id}" still has agents. Remove them first.`,
    );
  }
}
