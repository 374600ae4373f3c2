import { Body, Controller, Get, Post } from '@nestjs/common';
import { type Agent, Database } from '@tearbar/database';
import { builtInProfiles, type Profile } from '@tearbar/profiles';
import { type Device, parseConnection } from '@tearbar/protocol';
import { v7 as uuid } from 'uuid';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { notFound, Problem } from '../http/problem';
import { Id, Route } from '../http/route';
import {
  deviceSchema,
  type DeviceView,
  newSearch,
  type NewSearch,
  searchSchema,
  type SearchView,
} from './discovery.schemas';
import { suggestProfile } from './suggest';

const START_SEARCH = `
  INSERT INTO searches (agent_id, id, range, port, identify, skip) VALUES ($1, $2, $3, $4, $5, $6)
  ON CONFLICT (agent_id) DO UPDATE SET
    id = $2, range = $3, port = $4, identify = $5, skip = $6,
    state = DEFAULT, message = NULL, found = DEFAULT, started_at = DEFAULT
  WHERE searches.state <> 'searching'
  RETURNING id`;

@Controller('v1/agents')
export class DiscoveryController {
  constructor(private readonly database: Database) {}

  @Get(':id/devices')
  @Route("List what is plugged into an agent's box, and what its last search found", {
    access: ['read'],
    answers: pageOf(deviceSchema),
  })
  async devices(@CurrentCaller() caller: Caller, @Id() id: string): Promise<Page<DeviceView>> {
    const agent = await this.agent(caller, id);
    const { deviceList, search } = this.database.prisma;
    const plugged = (await deviceList.findUnique({ where: { agentId: id } }))?.devices ?? [];
    const found = (await search.findUnique({ where: { agentId: id } }))?.found ?? [];
    return { data: await this.views(agent, [plugged, found].flat() as Device[]), next: null };
  }

  @Post(':id/search')
  @Route("Search an agent's network for printers", {
    access: ['admin'],
    answers: searchSchema,
    status: 202,
  })
  async search(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: newSearch }) { range, port, identify }: NewSearch,
  ): Promise<SearchView> {
    const agent = await this.agent(caller, id);
    if (!agent.online) throw new Problem(409, 'agent-offline', `Agent "${id}" is offline.`);
    const inUse = (await this.networkPrinters(agent)).filter((each) => each.port === port);
    const values = [id, uuid(), range, port, identify, inUse.map(({ host }) => host)];
    if ((await this.database.query(START_SEARCH, ...values)).length === 0) {
      throw new Problem(409, 'search-running', `Agent "${id}" is still searching.`);
    }
    return this.lastSearch(caller, id);
  }

  @Get(':id/search')
  @Route("Read an agent's last search", { access: ['read'], answers: searchSchema })
  async lastSearch(@CurrentCaller() caller: Caller, @Id() id: string): Promise<SearchView> {
    const agent = await this.agent(caller, id);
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

  private async agent(caller: Caller, id: string): Promise<Agent> {
    const agent = await this.database.prisma.agent.findUnique({ where: { id } });
    return caller.visible(agent) ?? notFound('agent', id);
  }

  private async networkPrinters({
    storeId,
  }: Agent): Promise<{ id: string; host: string; port: number }[]> {
    const printers = await this.database.prisma.printer.findMany({ where: { storeId } });
    return printers.flatMap(({ id, connection: text }) => {
      const connection = parseConnection(text);
      return connection.kind === 'tcp' ? { id, ...connection } : [];
    });
  }

  private async views(agent: Agent, devices: Device[]): Promise<DeviceView[]> {
    const custom = await this.database.prisma.customProfile.findMany();
    const profiles = [...builtInProfiles, ...custom.map(({ definition }) => definition as Profile)];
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
