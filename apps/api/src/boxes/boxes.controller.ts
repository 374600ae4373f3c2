import { Controller, Get, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type AgentsQuery, agentsQuery } from '../agents/agent.schemas';
import { type Page, pageOf } from '../http/paging';
import { baseUrlOf, RequestOrigin } from '../http/public-url';
import { Id, Route } from '../http/route';
import { ApiSettings } from '../settings';
import { boxSchema, type BoxView } from './box.schemas';
import { BoxesService } from './boxes.service';

@Controller('v1')
export class BoxesController {
  constructor(
    private readonly boxes: BoxesService,
    private readonly settings: ApiSettings,
  ) {}

  @Get('boxes')
  @Route("List the agents' boxes", { access: ['read'], answers: pageOf(boxSchema) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: agentsQuery }) query: AgentsQuery,
    @RequestOrigin() origin: string,
  ): Promise<Page<BoxView>> {
    return this.boxes.list(caller, query, baseUrlOf(this.settings, origin));
  }

  @Get('agents/:id/box')
  @Route("Read the version, system, disk, clock and line of an agent's box", {
    access: ['read'],
    answers: boxSchema,
  })
  read(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @RequestOrigin() origin: string,
  ): Promise<BoxView> {
    return this.boxes.read(caller, id, baseUrlOf(this.settings, origin));
  }
}
