import { Injectable } from '@nestjs/common';
import { type Agent, Database } from '@tearbar/database';
import { PrinterRepository } from '@tearbar/fleet';
import { type Device, parseConnection } from '@tearbar/protocol';
import { v7 as uuid } from 'uuid';
import type { Caller } from '../access/caller';
import { AgentsService } from '../agents/agents.service';
import type { Page } from '../http/paging';
import { notFound, Problem } from '../http/problem';
import type { DeviceView, NewSearch, SearchView } from './discovery.schemas';
import { suggestProfile } from './suggest';

/** Reads what agents have found, and records the searches that the tracker then asks them for. */
@Injectable()
export class DiscoveryService {
  constructor(
    private readonly database: Database,
    private readonly agents: AgentsService,
    private readonly printerRepository: PrinterRepository,
  ) {}

  async devices(caller: Caller, id: string): Promise<Page<DeviceView>> {
    const agent = await this.agents.find(caller, id);
    const { deviceList, search } = this.database.prisma;
    const plugged = (await deviceList.findUnique({ where: { agentId: id } }))?.devices ?? [];
    const found = (await search.findUnique({ where: { agentId: id } }))?.found ?? [];
    return { data: await this.views(agent, [plugged, found].flat() as Device[]), next: null };
  }

  async startSearch(caller: Caller, id: string, search: NewSearch): Promise<SearchView> {
    const agent = await this.agents.find(caller, id);
    if (!agent.online) throw new Problem(409, 'agent-offline', `Agent "${id}" is offline.`);
    const inUse = (await this.networkPrinters(agent)).filter(({ port }) => port === search.port);
    const data = { ...search, agentId: id, id: uuid(), skip: inUse.map(({ host }) => host) };
    const { count } = await this.database.transaction(async ({ prisma }) => {
      await prisma.search.deleteMany({ where: { agentId: id, state: { not: 'searching' } } });
      return prisma.search.createMany({ data, skipDuplicates: true });
    });
    if (count === 0) throw new Problem(409, 'search-running', `Agent "${id}" is still searching.`);
    return this.lastSearch(caller, id);
  }

  async lastSearch(caller: Caller, id: string): Promise<SearchView> {
    const agent = await this.agents.find(caller, id);
    const { range, port, identify, state, message, startedAt, found } =
      (await this.database.prisma.search.findUnique({ where: { agentId: id } })) ??
      notFound('search by agent', id);
    return {
      range,
      port,
      identify,
      state: state as SearchView['state'],
      message,
      startedAt: startedAt.toISOString(),
      found: await this.views(agent, found as Device[]),
    };
  }

  private async networkPrinters({
    storeId,
  }: Agent): Promise<{ id: string; host: string; port: number }[]> {
    const printers = await this.database.prisma.printer.findMany({
      where: { storeId, agentId: { not: null } },
    });
    return printers.flatMap(({ id, connection: text }) => {
      const connection = parseConnection(text);
      return connection.kind === 'tcp' ? { id, ...connection } : [];
    });
  }

  private async views(agent: Agent, devices: Device[]): Promise<DeviceView[]> {
    const profiles = await this.printerRepository.profiles();
    const printers = await this.networkPrinters(agent);
    const printerAt = new Map(printers.map(({ id, host, port }) => [`tcp://${host}:${port}`, id]));
    return devices.map(({ connection, manufacturer, model, serialNumber, usbId, printer }) => ({
      connection,
      kind: connection.replace(/:.*/, ''),
      manufacturer: manufacturer ?? null,
      model: model ?? null,
      serialNumber: serialNumber ?? null,
      usbId: usbId ?? null,
      suggestedProfile: suggestProfile(model ?? '', profiles) ?? null,
      printer: printer ?? printerAt.get(connection) ?? null,
    }));
  }
}
