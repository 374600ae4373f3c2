import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { type Agent, Database } from '@tearbar/database';
import { PresenceRepository } from '@tearbar/fleet';
import { Bus } from '@tearbar/bus';
import { idSchema } from '@tearbar/protocol';
import { hashOf } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { pageById, type Page, page, pageOf, pageQuery } from '../http/paging';
import { notFound, unknownReference } from '../http/problem';
import { Id, Route } from '../http/route';
import { mapWriteErrors } from '../http/error-mapping';
import { singleLine, timestamp } from '../http/validation';
import { newToken } from './token';

const newAgent = z.strictObject({
  id: idSchema.optional(),
  store: idSchema,
  name: singleLine().optional(),
});
const agentChange = newAgent.pick({ name: true });
const agentsQuery = pageQuery.extend({ store: idSchema.optional() });
const agentSchema = z
  .object({
    id: idSchema,
    store: idSchema,
    name: z.string(),
    enrolled: z.boolean(),
    version: z.string().nullable(),
    status: z.object({ state: z.enum(['online', 'offline']), at: timestamp }),
    seenAt: timestamp.nullable(),
    createdAt: timestamp,
  })
  .meta({ id: 'Agent' });
const withToken = agentSchema.extend({
  token: z.string().describe('Shown this once. It enrols one agent.'),
});
type AgentView = z.infer<typeof agentSchema>;
type WithToken = z.infer<typeof withToken>;

const view = (agent: Agent): AgentView => ({
  id: agent.id,
  store: agent.storeId,
  name: agent.name ?? agent.id,
  enrolled: agent.passwordHash !== null,
  version: agent.version,
  status: { state: agent.online ? 'online' : 'offline', at: agent.statusAt.toISOString() },
  seenAt: agent.seenAt?.toISOString() ?? null,
  createdAt: agent.createdAt.toISOString(),
});

@Controller('v1/agents')
export class AgentsController {
  constructor(
    private readonly database: Database,
    private readonly presence: PresenceRepository,
    private readonly bus: Bus,
  ) {}

  @Post()
  @Route('Add an agent, and get its token', { access: ['admin'], answers: withToken, status: 201 })
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newAgent }) body: z.infer<typeof newAgent>,
  ): Promise<WithToken> {
    const { prisma } = this.database;
    const { id = uuid(), store, name } = body;
    if (!caller.sees(store) || !(await prisma.store.count({ where: { id: store } })))
      unknownReference('store', store);
    const token = newToken();
    const data = { id, name, storeId: store, tokenHash: hashOf(token) };
    return { ...view(await mapWriteErrors('agent', id, prisma.agent.create({ data }))), token };
  }

  @Get()
  @Route('List agents', { access: ['read'], answers: pageOf(agentSchema) })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: agentsQuery }) query: z.infer<typeof agentsQuery>,
  ): Promise<Page<AgentView>> {
    const { after, window } = pageById(query);
    const where = { ...after, storeId: caller.storeFilter(query.store) };
    return page((await this.database.prisma.agent.findMany({ where, ...window })).map(view), query);
  }

  @Get(':id')
  @Route('Read an agent', { access: ['read'], answers: agentSchema })
  async read(@CurrentCaller() caller: Caller, @Id() id: string): Promise<AgentView> {
    return view(
      caller.visible(await this.database.prisma.agent.findUnique({ where: { id } })) ??
        notFound('agent', id),
    );
  }

  @Patch(':id')
  @Route('Rename an agent', { access: ['admin'], answers: agentSchema })
  async change(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: agentChange }) data: z.infer<typeof agentChange>,
  ): Promise<AgentView> {
    const where = { id, storeId: caller.storeFilter() };
    return view(
      await mapWriteErrors('agent', id, this.database.prisma.agent.update({ where, data })),
    );
  }

  @Post(':id/token')
  @Route("Revoke an agent's login, and get a token for its replacement", {
    access: ['admin'],
    answers: withToken,
    status: 201,
  })
  async rotate(@CurrentCaller() caller: Caller, @Id() id: string): Promise<WithToken> {
    const token = newToken();
    const where = { id, storeId: caller.storeFilter() };
    const data = { tokenHash: hashOf(token), passwordHash: null };
    await mapWriteErrors('agent', id, this.database.prisma.agent.update({ where, data }));
    this.bus.publish('agent-login', id);
    await this.presence.markOffline(id);
    return { ...(await this.read(caller, id)), token };
  }

  @Delete(':id')
  @Route('Remove an agent that has no printers, and disconnect it', { access: ['admin'] })
  async remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    const removal = this.database.prisma.agent.delete({
      where: { id, storeId: caller.storeFilter() },
    });
    await mapWriteErrors(
      'agent',
      id,
      removal,
      `Agent "${id}" still has printers. Remove or move them first.`,
    );
    this.bus.publish('agent-login', id);
  }
}
