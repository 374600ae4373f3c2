import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery, pageQuery } from '../http/paging';
import { Id, Route } from '../http/route';
import {
  type AssetChange,
  assetChange,
  assetSchema,
  type AssetView,
  type NewAsset,
  newAsset,
} from './asset.schemas';
import { AssetsService } from './assets.service';

/** Pictures that any store's documents can name. */
@Controller('v1/assets')
export class AssetsController {
  constructor(private readonly assets: AssetsService) {}

  @Post()
  @Route('Upload a picture', { access: ['admin'], answers: assetSchema, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newAsset }) body: NewAsset,
  ): Promise<AssetView> {
    caller.requireAllStores();
    return this.assets.create(body);
  }

  @Get()
  @Route('List pictures', { access: ['read'], answers: pageOf(assetSchema) })
  list(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<AssetView>> {
    return this.assets.list(query);
  }

  @Get(':id')
  @Route('Read the size and format of a picture', { access: ['read'], answers: assetSchema })
  read(@Id() id: string): Promise<AssetView> {
    return this.assets.read(id);
  }

  @Put(':id')
  @Route('Replace a picture', { access: ['admin'], answers: assetSchema })
  put(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: assetChange }) body: AssetChange,
  ): Promise<AssetView> {
    caller.requireAllStores();
    return this.assets.replace(id, body);
  }

  @Delete(':id')
  @Route('Remove a picture', { access: ['admin'] })
  remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    caller.requireAllStores();
    return this.assets.remove(id);
  }
}
