import { Injectable, type BeforeApplicationShutdown } from '@nestjs/common';
import { type Command, Database } from '@tearbar/database';
import { pause } from '@tearbar/runtime';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { AgentPackage } from '../agents/agent-package';
import { AgentsService } from '../agents/agents.service';
import { type Page, page } from '../http/paging';
import { notFound, Problem } from '../http/problem';
import {
  type CommandsQuery,
  type CommandView,
  commandView,
  type CommandWithResult,
  type NewCommand,
} from './command.schemas';
import { busyWith, refusalOf } from './refusals';

const POLL_MS = 300;
const KEPT_PER_AGENT = 50;

/** A script that reads a log every minute must not fill the database. */
const FORGET_OLD = `
  DELETE FROM commands WHERE id = ANY(ARRAY(
    SELECT id FROM commands WHERE agent_id = $1 AND rollout_id IS NULL AND finished_at IS NOT NULL
    ORDER BY id DESC OFFSET ${KEPT_PER_AGENT}))`;

/** Records the commands that the tracker then sends to agents. */
@Injectable()
export class CommandsService implements BeforeApplicationShutdown {
  private readonly stopping = new AbortController();

  constructor(
    private readonly database: Database,
    private readonly agents: AgentsService,
    private readonly agentPackage: AgentPackage,
  ) {}

  beforeApplicationShutdown(): void {
    this.stopping.abort();
  }

  /** Fills in what a request leaves to the server. */
  async complete({ type, when }: NewCommand): Promise<Pick<Command, 'type' | 'when' | 'build'>> {
    if (type !== 'update') return { type, when: when ?? 'now', build: null };
    return { type, when: when ?? 'closed', build: (await this.agentPackage.build()) ?? null };
  }

  /** Returns the command's id. */
  async create(
    caller: Caller,
    agentId: string,
    request: NewCommand,
    server: string,
  ): Promise<string> {
    const agent = await this.agents.find(caller, agentId);
    const data = { id: uuid(), agentId, ...(await this.complete(request)) };
    let refusal = refusalOf(agent, data, server);
    if (!refusal) {
      const { count } = await this.database.prisma.command.createMany({
        data,
        skipDuplicates: true,
      });
      if (count === 0) refusal = busyWith(data.type);
    }
    if (refusal) throw new Problem(409, refusal.code, refusal.detail);
    await this.database.query(FORGET_OLD, agentId);
    return data.id;
  }

  async read(
    caller: Caller,
    agentId: string,
    id: string,
    waitSeconds = 0,
  ): Promise<CommandWithResult> {
    const { storeId } = await this.agents.find(caller, agentId);
    const { signal } = this.stopping;
    for (const deadline = Date.now() + waitSeconds * 1000; ; await pause(POLL_MS, signal)) {
      const command =
        (await this.database.prisma.command.findUnique({ where: { id, agentId } })) ??
        notFound('command', id);
      if (command.finishedAt || Date.now() >= deadline || signal.aborted) {
        return { ...commandView(command, storeId), ...(command.result as object | null) };
      }
    }
  }

  async cancel(caller: Caller, agentId: string, id: string): Promise<CommandWithResult> {
    await this.agents.find(caller, agentId);
    await this.database.prisma.command.updateMany({
      where: { id, agentId, state: 'waiting' },
      data: { state: 'cancelled', finishedAt: new Date() },
    });
    return this.read(caller, agentId, id);
  }

  async ofAgent(caller: Caller, agentId: string, query: CommandsQuery): Promise<Page<CommandView>> {
    await this.agents.find(caller, agentId);
    return this.list({ agentId }, query);
  }

  /** The newest first. The caller must have been found to see their agent or their rollout. */
  async list(
    of: { agentId: string } | { rolloutId: string },
    query: CommandsQuery,
  ): Promise<Page<CommandView>> {
    const commands = await this.database.prisma.command.findMany({
      where: { ...of, id: { lt: query.cursor }, type: query.type, state: query.state },
      omit: { result: true },
      include: { agent: { select: { storeId: true } } },
      orderBy: { id: 'desc' },
      take: query.limit + 1,
    });
    return page(
      commands.map((each) => commandView(each, each.agent.storeId)),
      query,
    );
  }
}
