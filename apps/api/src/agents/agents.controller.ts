import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { Id, Route } from '../http/route';
import {
  type AgentChange,
  agentChange,
  agentSchema,
  type AgentsQuery,
  agentsQuery,
  type AgentView,
  agentView,
  type AgentWithToken,
  agentWithToken,
  type NewAgent,
  newAgent,
} from './agent.schemas';
import { AgentsService } from './agents.service';

@Controller('v1/agents')
export class AgentsController {
  constructor(private readonly agents: AgentsService) {}

  @Post()
  @Route('Add an agent, and get its token', {
    access: ['admin'],
    answers: agentWithToken,
    status: 201,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newAgent }) body: NewAgent,
  ): Promise<AgentWithToken> {
    return this.agents.create(caller, body);
  }

  @Get()
  @Route('List agents', { access: ['read'], answers: pageOf(agentSchema) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: agentsQuery }) query: AgentsQuery,
  ): Promise<Page<AgentView>> {
    return this.agents.list(caller, query);
  }

  @Get(':id')
  @Route('Read an agent', { access: ['read'], answers: agentSchema })
  async read(@CurrentCaller() caller: Caller, @Id() id: string): Promise<AgentView> {
    return agentView(await this.agents.find(caller, id));
  }

  @Patch(':id')
  @Route('Rename an agent', { access: ['admin'], answers: agentSchema })
  change(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: agentChange }) change: AgentChange,
  ): Promise<AgentView> {
    return this.agents.change(caller, id, change);
  }

  @Post(':id/token')
  @Route("Revoke an agent's login, and get a token for its replacement", {
    access: ['admin'],
    answers: agentWithToken,
    status: 201,
  })
  rotate(@CurrentCaller() caller: Caller, @Id() id: string): Promise<AgentWithToken> {
    return this.agents.replaceToken(caller, id);
  }

  @Delete(':id')
  @Route('Remove an agent that has no printers, and disconnect it', { access: ['admin'] })
  remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    return this.agents.remove(caller, id);
  }
}
