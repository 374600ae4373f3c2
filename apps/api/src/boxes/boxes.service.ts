import { Injectable } from '@nestjs/common';
import { type Agent, type BoxFacts, Database } from '@tearbar/database';
import { linuxCommand, windowsCommand } from '@tearbar/install-command';
import type { Facts } from '@tearbar/protocol';
import { version } from '@tearbar/runtime';
import type { Caller } from '../access/caller';
import { AgentPackage } from '../agents/agent-package';
import type { AgentsQuery } from '../agents/agent.schemas';
import { type Page, page, pageById } from '../http/paging';
import { notFound } from '../http/problem';
import type { BoxView } from './box.schemas';
import { adviceFor, updatesOf } from './refusals';

const include = { facts: true };

/** Reads what agents have said of their boxes. `server` is where those reach this API. */
@Injectable()
export class BoxesService {
  constructor(
    private readonly database: Database,
    private readonly agentPackage: AgentPackage,
  ) {}

  async list(caller: Caller, query: AgentsQuery, server: string): Promise<Page<BoxView>> {
    const { after, window } = pageById(query);
    const where = { ...after, storeId: caller.storeFilter(query.store) };
    const agents = await this.database.prisma.agent.findMany({ where, include, ...window });
    const build = await this.agentPackage.build();
    return page(
      agents.map((agent) => boxView(agent, build, server)),
      query,
    );
  }

  async read(caller: Caller, id: string, server: string): Promise<BoxView> {
    const agent = await this.database.prisma.agent.findUnique({ where: { id }, include });
    return boxView(
      caller.visible(agent) ?? notFound('agent', id),
      await this.agentPackage.build(),
      server,
    );
  }
}

function boxView(
  agent: Agent & { facts: BoxFacts | null },
  build: string | undefined,
  server: string,
): BoxView {
  const facts = agent.facts && {
    ...(agent.facts.facts as Facts),
    at: agent.facts.at.toISOString(),
  };
  const installCommand = facts?.system.platform === 'win32' ? windowsCommand : linuxCommand;
  return {
    id: agent.id,
    store: agent.storeId,
    name: agent.name ?? agent.id,
    online: agent.online,
    version: agent.version,
    build: agent.build,
    upToDate: isUpToDate(agent, build),
    updates: updatesOf(agent),
    advice: adviceFor(agent) ?? null,
    installCommand: installCommand(server),
    facts,
  };
}

/** Two builds may have one version, so without both hashes a version can only tell that it is not. */
function isUpToDate(agent: Agent, build: string | undefined): boolean | null {
  if (agent.build && build) return agent.build === build;
  return agent.version === null || agent.version === version ? null : false;
}
