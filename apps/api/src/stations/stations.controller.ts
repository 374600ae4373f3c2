import { Body, Controller, Delete, Get, Param, Put, Query } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery } from '../http/paging';
import { notFound } from '../http/problem';
import { Id, Route } from '../http/route';
import { mapWriteErrors } from '../http/error-mapping';
import {
  type Station,
  type StationChange,
  stationChange,
  stationName,
  stationSchema,
  stationsQuery,
  type StationView,
} from './station.schemas';
import { StationsService } from './stations.service';

const Name = (): ParameterDecorator => Param('name', { schema: stationName });

const view = ({ storeId, name, printerId, categories }: Station): StationView => ({
  store: storeId,
  name,
  printer: printerId,
  categories,
});

@Controller('v1/stores/:id/stations')
export class StationsController {
  constructor(
    private readonly database: Database,
    private readonly stations: StationsService,
  ) {}

  @Put(':name')
  @Route('Add a station, or give it another printer or categories', {
    access: ['admin'],
    answers: stationSchema,
  })
  async put(
    @CurrentCaller() caller: Caller,
    @Id() store: string,
    @Name() name: string,
    @Body({ schema: stationChange }) { printer, categories }: StationChange,
  ): Promise<StationView> {
    if (!caller.sees(store)) notFound('store', store);
    return view(await this.stations.put(store, name, printer, categories));
  }

  @Get()
  @Route("List a store's stations", { access: ['read'], answers: pageOf(stationSchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Query({ schema: stationsQuery }) { cursor, limit }: PageQuery,
  ): Promise<Page<StationView>> {
    const window = { where: { name: { gt: cursor } }, take: limit + 1 };
    const store =
      caller.sees(id) &&
      (await this.database.prisma.store.findUnique({
        where: { id },
        select: { stations: { ...window, orderBy: { name: 'asc' } } },
      }));
    const { stations } = store || notFound('store', id);
    const data = stations.slice(0, limit).map(view);
    return { data, next: stations.length > limit ? (data.at(-1)?.name ?? null) : null };
  }

  @Get(':name')
  @Route('Read a station', { access: ['read'], answers: stationSchema })
  async read(
    @CurrentCaller() caller: Caller,
    @Id() store: string,
    @Name() name: string,
  ): Promise<StationView> {
    const station = (await this.stations.inStore(store)).find((each) => each.name === name);
    return view(caller.visible(station) ?? notFound('station', name));
  }

  @Delete(':name')
  @Route('Remove a station', { access: ['admin'] })
  async remove(
    @CurrentCaller() caller: Caller,
    @Id() storeId: string,
    @Name() name: string,
  ): Promise<void> {
    if (!caller.sees(storeId)) notFound('station', name);
    const where = { storeId_name: { storeId, name } };
    await mapWriteErrors('station', name, this.database.prisma.station.delete({ where }));
  }
}
