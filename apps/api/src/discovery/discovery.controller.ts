import { Body, Controller, Get, Post } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { Id, Route } from '../http/route';
import {
  deviceSchema,
  type DeviceView,
  newSearch,
  type NewSearch,
  searchSchema,
  type SearchView,
} from './discovery.schemas';
import { DiscoveryService } from './discovery.service';

@Controller('v1/agents')
export class DiscoveryController {
  constructor(private readonly discovery: DiscoveryService) {}

  @Get(':id/devices')
  @Route("List what is plugged into an agent's box, and what its last search found", {
    access: ['read'],
    answers: pageOf(deviceSchema),
  })
  devices(@CurrentCaller() caller: Caller, @Id() id: string): Promise<Page<DeviceView>> {
    return this.discovery.devices(caller, id);
  }

  @Post(':id/search')
  @Route("Search an agent's network for printers", {
    access: ['admin'],
    answers: searchSchema,
    status: 202,
  })
  search(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: newSearch }) search: NewSearch,
  ): Promise<SearchView> {
    return this.discovery.startSearch(caller, id, search);
  }

  @Get(':id/search')
  @Route("Read an agent's last search", { access: ['read'], answers: searchSchema })
  lastSearch(@CurrentCaller() caller: Caller, @Id() id: string): Promise<SearchView> {
    return this.discovery.lastSearch(caller, id);
  }
}
