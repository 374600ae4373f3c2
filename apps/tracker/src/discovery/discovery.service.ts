import { Injectable } from '@nestjs/common';
import { BrokerClient } from '@tearbar/broker';
import { Database } from '@tearbar/database';
import type { Up } from '@tearbar/protocol';

/** The largest range takes 70 s if every address answers late. */
const SEARCH_MS = 120_000;

/** Records the devices that agents find, and asks for each search until it is answered. */
@Injectable()
export class DiscoveryService {
  constructor(
    private readonly database: Database,
    private readonly mqtt: BrokerClient,
  ) {}

  async recordDevices(agentId: string, { session, devices }: Up<'devices'>): Promise<void> {
    const { agent, deviceList } = this.database.prisma;
    if ((await agent.count({ where: { id: agentId, session } })) === 0) return;
    await deviceList.upsert({
      where: { agentId },
      create: { agentId, devices },
      update: { devices },
    });
  }

  async recordFound(agentId: string, { search, devices, message }: Up<'found'>): Promise<void> {
    await this.database.prisma.search.updateMany({
      where: { agentId, id: search, state: 'searching' },
      data: { state: message === undefined ? 'done' : 'failed', found: devices, message },
    });
  }

  async requestSearches(): Promise<void> {
    const { search } = this.database.prisma;
    for (const open of await search.findMany({ where: { state: 'searching' } })) {
      const { agentId, id, range, port, identify, skip, startedAt } = open;
      if (Date.now() - +startedAt < SEARCH_MS) {
        this.mqtt.send(agentId, { type: 'search', search: id, range, port, identify, skip });
        continue;
      }
      await search.updateMany({
        where: { agentId, id, state: 'searching' },
        data: { state: 'failed', message: 'The agent did not answer.' },
      });
    }
  }
}
