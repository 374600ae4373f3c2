import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { Id, Route } from '../http/route';
import {
  type NewStore,
  newStore,
  type StoreChange,
  storeChange,
  storeSchema,
  type StoresQuery,
  storesQuery,
  type StoreView,
} from './store.schemas';
import { StoresService } from './stores.service';

@Controller('v1/stores')
export class StoresController {
  constructor(private readonly stores: StoresService) {}

  @Post()
  @Route('Add a store', { access: ['admin'], answers: storeSchema, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newStore }) body: NewStore,
  ): Promise<StoreView> {
    return this.stores.create(caller, body);
  }

  @Get()
  @Route('List stores', { access: ['read'], answers: pageOf(storeSchema) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: storesQuery }) query: StoresQuery,
  ): Promise<Page<StoreView>> {
    return this.stores.list(caller, query);
  }

  @Get(':id')
  @Route('Read a store', { access: ['read'], answers: storeSchema })
  read(@CurrentCaller() caller: Caller, @Id() id: string): Promise<StoreView> {
    return this.stores.read(caller, id);
  }

  @Patch(':id')
  @Route('Change a store', { access: ['admin'], answers: storeSchema })
  change(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: storeChange }) change: StoreChange,
  ): Promise<StoreView> {
    return this.stores.change(caller, id, change);
  }

  @Delete(':id')
  @Route('Remove a store that has no agents, and its history', { access: ['admin'] })
  remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    return this.stores.remove(caller, id);
  }
}
