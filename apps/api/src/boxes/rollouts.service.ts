import { Injectable } from '@nestjs/common';
import { type Agent, Database, type Prisma, type Rollout } from '@tearbar/database';
import { endRollout } from '@tearbar/fleet';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { type Page, page, type PageQuery, readInPages } from '../http/paging';
import { notFound, Problem, unknownReference } from '../http/problem';
import {
  commandStates,
  type CommandsQuery,
  type CommandView,
  MOST_ROLLOUT_AGENTS,
  type NewRollout,
  type RolloutView,
} from './command.schemas';
import { CommandsService } from './commands.service';
import { busyWith, refusalOf } from './refusals';

const DEFAULTS = { first: 3, pause: 600 };

/** A command that the agent has been given by someone else meanwhile is left out. */
const ADD_COMMANDS = `
  INSERT INTO commands (id, agent_id, rollout_id, type, runs_when, build, state, reason, message, finished_at)
  SELECT c.id, agent, $2, $3, $4, $5, CASE WHEN code IS NULL THEN 'waiting' ELSE 'skipped' END,
    code, detail, CASE WHEN code IS NOT NULL THEN now() END
  FROM jsonb_to_recordset($1) AS c (id uuid, agent text, code text, detail text)
  JOIN agents a ON a.id = agent ORDER BY agent
  ON CONFLICT DO NOTHING`;

/** Records one command for many agents. The tracker decides when each of them gets it. */
@Injectable()
export class RolloutsService {
  constructor(
    private readonly database: Database,
    private readonly commands: CommandsService,
  ) {}

  async create(caller: Caller, request: NewRollout, server: string): Promise<RolloutView> {
    const command = await this.commands.complete(request);
    const { type, when, build } = command;
    const agents = await this.chosen(caller, request);
    const unfinished = await this.database.query<{ id: string }>(
      'SELECT agent_id AS id FROM commands WHERE finished_at IS NULL AND type = $1',
      type,
    );
    const busy = new Set(unfinished.map(({ id }) => id));
    const rows = agents.map((agent) => ({
      id: uuid(),
      agent: agent.id,
      ...(refusalOf(agent, command, server) ?? (busy.has(agent.id) ? busyWith(type) : {})),
    }));
    const stopsAgents = type === 'update' || type === 'restart';
    const { first = stopsAgents ? DEFAULTS.first : 0, pause = DEFAULTS.pause } = request;
    const id = uuid();
    await this.database.transaction(async (transaction) => {
      await transaction.prisma.rollout.create({ data: { id, type, when, first, pause } });
      await transaction.query(ADD_COMMANDS, JSON.stringify(rows), id, type, when, build);
    });
    return this.read(caller, id);
  }

  async list(caller: Caller, query: PageQuery): Promise<Page<RolloutView>> {
    const rollouts = await this.database.prisma.rollout.findMany({
      where: { id: { lt: query.cursor }, ...visibleTo(caller) },
      orderBy: { id: 'desc' },
      take: query.limit + 1,
    });
    return page(await this.views(rollouts), query);
  }

  async read(caller: Caller, id: string): Promise<RolloutView> {
    const found = await this.database.prisma.rollout.findMany({
      where: { id, ...visibleTo(caller) },
    });
    return (await this.views(found))[0] ?? notFound('rollout', id);
  }

  async listCommands(caller: Caller, id: string, query: CommandsQuery): Promise<Page<CommandView>> {
    await this.read(caller, id);
    return this.commands.list({ rolloutId: id }, query);
  }

  async cancel(caller: Caller, id: string): Promise<RolloutView> {
    await this.read(caller, id);
    await this.database.transaction((transaction) => endRollout(transaction, id, 'cancelled'));
    return this.read(caller, id);
  }

  /** The agents that meet every condition that the request gives. */
  private async chosen(caller: Caller, { agents, stores, tags }: NewRollout): Promise<Agent[]> {
    const { prisma } = this.database;
    const seen = caller.storeFilter();
    if (agents)
      assertKnown(
        'agent',
        agents,
        await prisma.agent.findMany({
          where: { id: { in: agents }, storeId: seen },
          select: { id: true },
        }),
      );
    if (stores)
      assertKnown(
        'store',
        stores,
        await prisma.store.findMany({
          where: { AND: [{ id: { in: stores } }, { id: seen }] },
          select: { id: true },
        }),
      );
    const conditions: Prisma.AgentWhereInput[] = [
      { id: { in: agents }, storeId: seen },
      { storeId: { in: stores }, store: tags && { tags: { hasSome: tags } } },
    ];
    const chosen = await readInPages(({ after, window }) =>
      prisma.agent.findMany({ where: { ...after, AND: conditions }, ...window }),
    );
    if (chosen.length === 0) throw new Problem(422, 'no-agents', 'No agent fits this choice.');
    if (chosen.length > MOST_ROLLOUT_AGENTS) {
      throw new Problem(
        422,
        'too-many-agents',
        `A rollout takes at most ${MOST_ROLLOUT_AGENTS} agents. Choose fewer, by tag.`,
      );
    }
    return chosen;
  }

  private async views(rollouts: Rollout[]): Promise<RolloutView[]> {
    const groups = await this.database.prisma.command.groupBy({
      by: ['rolloutId', 'state'],
      where: { rolloutId: { in: rollouts.map(({ id }) => id) } },
      _count: true,
    });
    const counts = new Map(
      groups.map(({ rolloutId, state, _count }) => [`${rolloutId} ${state}`, _count]),
    );
    return rollouts.map(
      (rollout) =>
        ({
          ...rollout,
          counts: Object.fromEntries(
            commandStates.map((state) => [state, counts.get(`${rollout.id} ${state}`) ?? 0]),
          ),
          createdAt: rollout.createdAt.toISOString(),
          widenedAt: rollout.widenedAt?.toISOString() ?? null,
          finishedAt: rollout.finishedAt?.toISOString() ?? null,
        }) as RolloutView,
    );
  }
}

/** Its counts and its message tell of all its stores, so a caller must see them all. */
const visibleTo = ({ stores }: Caller): Prisma.RolloutWhereInput =>
  stores ? { commands: { some: {}, every: { agent: { storeId: { in: stores } } } } } : {};

function assertKnown(kind: string, wanted: string[], found: { id: string }[]): void {
  const known = new Set(found.map(({ id }) => id));
  wanted.forEach((id, i) => known.has(id) || unknownReference(kind, id, `/${kind}s/${i}`));
}
