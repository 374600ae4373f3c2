import { Injectable } from '@nestjs/common';
import { Bus } from '@tearbar/bus';
import { type Agent, Database } from '@tearbar/database';
import { PresenceRepository } from '@tearbar/fleet';
import { hashOf } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import { unauthorized } from '../access/authenticator';
import type { Caller } from '../access/caller';
import { mapWriteErrors } from '../http/error-mapping';
import { type Page, page, pageById } from '../http/paging';
import { notFound, unknownReference } from '../http/problem';
import { ApiSettings } from '../settings';
import {
  type AgentChange,
  type AgentsQuery,
  type AgentView,
  agentView,
  type AgentWithToken,
  type NewAgent,
} from './agent.schemas';
import { newToken } from './token';

@Injectable()
export class AgentsService {
  constructor(
    private readonly database: Database,
    private readonly presence: PresenceRepository,
    private readonly bus: Bus,
    private readonly settings: ApiSettings,
  ) {}

  async create(caller: Caller, { id = uuid(), store, name }: NewAgent): Promise<AgentWithToken> {
    const { prisma } = this.database;
    if (!caller.sees(store) || !(await prisma.store.count({ where: { id: store } })))
      unknownReference('store', store);
    const token = newToken();
    const data = { id, name, storeId: store, tokenHash: hashOf(token) };
    const agent = await mapWriteErrors('agent', id, prisma.agent.create({ data }));
    return { ...agentView(agent), token };
  }

  async list(caller: Caller, query: AgentsQuery): Promise<Page<AgentView>> {
    const { after, window } = pageById(query);
    const where = { ...after, storeId: caller.storeFilter(query.store) };
    const agents = await this.database.prisma.agent.findMany({ where, ...window });
    return page(agents.map(agentView), query);
  }

  async find(caller: Caller, id: string): Promise<Agent> {
    const agent = await this.database.prisma.agent.findUnique({ where: { id } });
    return caller.visible(agent) ?? notFound('agent', id);
  }

  async change(caller: Caller, id: string, data: AgentChange): Promise<AgentView> {
    const where = { id, storeId: caller.storeFilter() };
    const update = this.database.prisma.agent.update({ where, data });
    return agentView(await mapWriteErrors('agent', id, update));
  }

  /** Revokes the agent's login, and makes a token for the agent that takes its place. */
  async replaceToken(caller: Caller, id: string): Promise<AgentWithToken> {
    const token = newToken();
    const where = { id, storeId: caller.storeFilter() };
    const data = { tokenHash: hashOf(token), passwordHash: null };
    await mapWriteErrors('agent', id, this.database.prisma.agent.update({ where, data }));
    this.bus.publish('agent-login', id);
    await this.presence.markOffline(id);
    return { ...agentView(await this.find(caller, id)), token };
  }

  /**
   * Spends a token on a broker login, and returns the agent's id. The same password may come again,
   * since the agent may have missed the first answer.
   */
  async enrol(token: string, password: string): Promise<string> {
    const passwordHash = hashOf(password);
    const [agent] = await this.database.prisma.agent.updateManyAndReturn({
      where: { tokenHash: hashOf(token), OR: [{ passwordHash: null }, { passwordHash }] },
      data: { passwordHash },
      select: { id: true },
    });
    if (!agent) {
      throw unauthorized(
        'This token is unknown, was replaced, or has already enrolled another agent. ' +
          'Get a new one with POST /v1/agents/ID/token.',
      );
    }
    await this.settings.grantLogin?.(agent.id, password);
    return agent.id;
  }

  async remove(caller: Caller, id: string): Promise<void> {
    const where = { id, storeId: caller.storeFilter() };
    const inUse = `Agent "${id}" still has printers. Remove or move them first.`;
    await mapWriteErrors('agent', id, this.database.prisma.agent.delete({ where }), inUse);
    this.bus.publish('agent-login', id);
  }
}
