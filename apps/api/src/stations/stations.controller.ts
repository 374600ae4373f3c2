import { Body, Controller, Delete, Get, Param, Put, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery } from '../http/paging';
import { Id, Route } from '../http/route';
import {
  type StationChange,
  stationChange,
  stationName,
  stationSchema,
  stationsQuery,
  type StationView,
} from './station.schemas';
import { StationsService } from './stations.service';

const Name = (): ParameterDecorator => Param('name', { schema: stationName });

@Controller('v1/stores/:id/stations')
export class StationsController {
  constructor(private readonly stations: StationsService) {}

  @Put(':name')
  @Route('Add a station, or give it another printer or categories', {
    access: ['admin'],
    answers: stationSchema,
  })
  put(
    @CurrentCaller() caller: Caller,
    @Id() store: string,
    @Name() name: string,
    @Body({ schema: stationChange }) change: StationChange,
  ): Promise<StationView> {
    return this.stations.put(caller, store, name, change);
  }

  @Get()
  @Route("List a store's stations", { access: ['read'], answers: pageOf(stationSchema) })
  list(
    @CurrentCaller() caller: Caller,
    @Id() store: string,
    @Query({ schema: stationsQuery }) query: PageQuery,
  ): Promise<Page<StationView>> {
    return this.stations.list(caller, store, query);
  }

  @Get(':name')
  @Route('Read a station', { access: ['read'], answers: stationSchema })
  read(
    @CurrentCaller() caller: Caller,
    @Id() store: string,
    @Name() name: string,
  ): Promise<StationView> {
    return this.stations.read(caller, store, name);
  }

  @Delete(':name')
  @Route('Remove a station', { access: ['admin'] })
  remove(
    @CurrentCaller() caller: Caller,
    @Id() store: string,
    @Name() name: string,
  ): Promise<void> {
    return this.stations.remove(caller, store, name);
  }
}
