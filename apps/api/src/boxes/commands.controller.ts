import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { baseUrlOf, RequestOrigin } from '../http/public-url';
import { Id, Route } from '../http/route';
import { ApiSettings } from '../settings';
import {
  commandSchema,
  type CommandsQuery,
  commandsQuery,
  type CommandView,
  type CommandWaitQuery,
  commandWaitQuery,
  type CommandWithResult,
  commandWithResult,
  type NewCommand,
  newCommand,
} from './command.schemas';
import { CommandsService } from './commands.service';

const CommandId = (): ParameterDecorator => Param('command', { schema: z.uuid().toLowerCase() });

@Controller('v1/agents')
export class CommandsController {
  constructor(
    private readonly commands: CommandsService,
    private readonly settings: ApiSettings,
  ) {}

  @Post(':id/commands')
  @Route('Have an agent send its log, run its doctor, restart or update', {
    access: ['admin'],
    answers: commandWithResult,
    status: 202,
  })
  async create(
    @CurrentCaller() caller: Caller,
    @Id() agent: string,
    @Body({ schema: newCommand }) body: NewCommand,
    @Query({ schema: commandWaitQuery }) { wait }: CommandWaitQuery,
    @RequestOrigin() origin: string,
  ): Promise<CommandWithResult> {
    const id = await this.commands.create(caller, agent, body, baseUrlOf(this.settings, origin));
    return this.commands.read(caller, agent, id, wait);
  }

  @Get(':id/commands')
  @Route("List an agent's commands, the newest first", {
    access: ['read'],
    answers: pageOf(commandSchema),
  })
  list(
    @CurrentCaller() caller: Caller,
    @Id() agent: string,
    @Query({ schema: commandsQuery }) query: CommandsQuery,
  ): Promise<Page<CommandView>> {
    return this.commands.ofAgent(caller, agent, query);
  }

  @Get(':id/commands/:command')
  @Route('Read a command, with its log or its findings', {
    access: ['read'],
    answers: commandWithResult,
  })
  read(
    @CurrentCaller() caller: Caller,
    @Id() agent: string,
    @CommandId() id: string,
    @Query({ schema: commandWaitQuery }) { wait }: CommandWaitQuery,
  ): Promise<CommandWithResult> {
    return this.commands.read(caller, agent, id, wait);
  }

  @Post(':id/commands/:command/cancel')
  @Route('Cancel a command, unless it has started', {
    access: ['admin'],
    answers: commandWithResult,
  })
  cancel(
    @CurrentCaller() caller: Caller,
    @Id() agent: string,
    @CommandId() id: string,
  ): Promise<CommandWithResult> {
    return this.commands.cancel(caller, agent, id);
  }
}
