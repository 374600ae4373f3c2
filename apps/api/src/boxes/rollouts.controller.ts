import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery, uuidPageQuery } from '../http/paging';
import { baseUrlOf, RequestOrigin } from '../http/public-url';
import { Route, Uuid } from '../http/route';
import { ApiSettings } from '../settings';
import {
  commandSchema,
  type CommandsQuery,
  commandsQuery,
  type CommandView,
  type NewRollout,
  newRollout,
  rolloutSchema,
  type RolloutView,
} from './command.schemas';
import { RolloutsService } from './rollouts.service';

@Controller('v1/rollouts')
export class RolloutsController {
  constructor(
    private readonly rollouts: RolloutsService,
    private readonly settings: ApiSettings,
  ) {}

  @Post()
  @Route('Give many agents one command, a few stores first', {
    access: ['admin'],
    answers: rolloutSchema,
    status: 202,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newRollout }) body: NewRollout,
    @RequestOrigin() origin: string,
  ): Promise<RolloutView> {
    return this.rollouts.create(caller, body, baseUrlOf(this.settings, origin));
  }

  @Get()
  @Route('List rollouts, the newest first', { access: ['read'], answers: pageOf(rolloutSchema) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: uuidPageQuery }) query: PageQuery,
  ): Promise<Page<RolloutView>> {
    return this.rollouts.list(caller, query);
  }

  @Get(':id')
  @Route('Read a rollout', { access: ['read'], answers: rolloutSchema })
  read(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<RolloutView> {
    return this.rollouts.read(caller, id);
  }

  @Get(':id/commands')
  @Route("List a rollout's commands, one for each agent", {
    access: ['read'],
    answers: pageOf(commandSchema),
  })
  commands(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Query({ schema: commandsQuery }) query: CommandsQuery,
  ): Promise<Page<CommandView>> {
    return this.rollouts.listCommands(caller, id, query);
  }

  @Post(':id/cancel')
  @Route('Cancel a rollout. The commands that have started go on', {
    access: ['admin'],
    answers: rolloutSchema,
  })
  cancel(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<RolloutView> {
    return this.rollouts.cancel(caller, id);
  }
}
