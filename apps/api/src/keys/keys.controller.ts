import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery, uuidPageQuery } from '../http/paging';
import { Route, Uuid } from '../http/route';
import {
  type CreatedKey,
  createdKey,
  type KeyChange,
  keyChange,
  keySchema,
  type KeyView,
  type NewKey,
  newKey,
} from './key.schemas';
import { KeysService } from './keys.service';

@Controller('v1/keys')
export class KeysController {
  constructor(private readonly keys: KeysService) {}

  @Post()
  @Route('Make a key', { access: ['admin'], answers: createdKey, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newKey }) body: NewKey,
  ): Promise<CreatedKey> {
    return this.keys.create(caller, body);
  }

  @Get()
  @Route('List keys', { access: ['admin'], answers: pageOf(keySchema) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: uuidPageQuery }) query: PageQuery,
  ): Promise<Page<KeyView>> {
    return this.keys.list(caller, query);
  }

  @Get(':id')
  @Route('Read a key', { access: ['admin'], answers: keySchema })
  read(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<KeyView> {
    return this.keys.read(caller, id);
  }

  @Patch(':id')
  @Route('Change a key', { access: ['admin'], answers: keySchema })
  change(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: keyChange }) change: KeyChange,
  ): Promise<KeyView> {
    return this.keys.change(caller, id, change);
  }

  @Post(':id/secret')
  @Route("Replace a key's secret. The key keeps its id, its limits and its jobs", {
    access: ['admin'],
    answers: createdKey,
    status: 201,
  })
  rotate(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<CreatedKey> {
    return this.keys.replaceSecret(caller, id);
  }

  @Delete(':id')
  @Route('Revoke a key', { access: ['admin'] })
  remove(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<void> {
    return this.keys.remove(caller, id);
  }
}
