/** Turns a plan into the rows to write, in the order in which they can be written. */
import { isDeepStrictEqual } from 'node:util';
import type { Prisma } from '@tearbar/database';
import { hashOf } from '@tearbar/runtime';
import { newToken } from '../agents/token';
import { resetForNewDevice, takerOf, unreportedStatus } from '../printers/device-change';
import { newPollSecret, pollUrlOf } from '../printers/poll-url';
import type {
  Planned,
  AgentFields,
  PrinterColumns,
  PrinterFields,
  StationFields,
  StoreFields,
  StoreSetup,
} from './chain';
import type { ImportReport } from './import.schemas';
import { type Batches, inBatches } from './json';
import { type ImportPlan, isChange } from './plan';

export interface Writes {
  newStores: Batches<StoreFields>;
  changedStores: Batches<StoreFields>;
  newAgents: Batches<Prisma.AgentCreateManyInput>;
  changedAgents: Batches<AgentFields>;
  newPrinters: Batches<PrinterColumns>;
  /** A backup may come later in the file, so the new printers go in before any is linked. */
  links: Batches<Pick<PrinterFields, 'id' | 'backupId' | 'redirectId'>>;
  changedPrinters: Batches<PrinterColumns>;
  rollLengths: Batches<Pick<PrinterFields, 'id' | 'storeId' | 'rollLength'>>;
  /** The printers whose poll URL ends, and then those that get one. */
  oldPollers: Batches<string>;
  newPollers: Batches<Prisma.PollerCreateManyInput>;
  newStations: Batches<StationFields>;
  changedStations: Batches<StationFields>;
  /** The printers whose waiting jobs were compiled for another profile, or offered to another agent. */
  recompile: Batches<{ id: string; agent: { online: boolean } | null }>;
  /** The agents whose printers change. */
  reconfigure: Batches<string>;
}

const created = <T>(planned: Planned<T>[]): T[] =>
  planned.filter(({ before }) => !before).map(({ after }) => after);
const updated = <T extends object>(planned: Planned<T>[]): Required<Planned<T>>[] =>
  planned.filter(
    (record): record is Required<Planned<T>> => Boolean(record.before) && isChange(record),
  );

const columnsOf = ({ rollLength, ...columns }: PrinterFields): PrinterColumns => columns;

/** Whether its jobs are compiled for another model from now on. */
export const changesModel = ({ before, after }: Planned<PrinterFields>): boolean =>
  before?.profile !== after.profile || !isDeepStrictEqual(before.overrides, after.overrides);

export function writesFor(
  { stores, agents, printers, stations }: ImportPlan,
  chain: StoreSetup[],
  baseUrl: string,
): { writes: Writes } & Pick<ImportReport, 'tokens' | 'pollUrls'> {
  const online = new Set(
    chain.flatMap((store) => store.agents.filter((agent) => agent.online).map(({ id }) => id)),
  );
  const agentOf = ({ agentId }: PrinterFields): { online: boolean } | null =>
    agentId === null ? null : { online: online.has(agentId) };
  const newAgents = created(agents).map((agent) => ({ agent, token: newToken() }));
  const [added, changed] = [created(printers), updated(printers)];
  const moves = ({ before, after }: (typeof changed)[number]): boolean =>
    takerOf(before) !== takerOf(after);
  const moved = changed.filter(moves).map(({ after }) => after);
  const outdated = changed.filter((each) => moves(each) || changesModel(each));
  const pollers = [...added, ...moved]
    .filter(({ agentId }) => agentId === null)
    .map((printer) => ({ printer, secret: newPollSecret() }));
  const affectedAgents = printers
    .filter(isChange)
    .flatMap(({ before, after }) => [after.agentId, (before ?? after).agentId])
    .filter((agent) => agent !== null);
  const writes = {
    newStores: inBatches(created(stores)),
    changedStores: inBatches(updated(stores).map(({ after }) => after)),
    newAgents: inBatches(
      newAgents.map(({ agent, token }) => ({ ...agent, tokenHash: hashOf(token) })),
    ),
    changedAgents: inBatches(updated(agents).map(({ after }) => after)),
    newPrinters: inBatches<PrinterColumns>(
      added.map((each) => ({
        ...columnsOf(each),
        ...unreportedStatus(agentOf(each)),
        backupId: null,
        redirectId: null,
      })),
    ),
    links: inBatches(
      added.flatMap(({ id, backupId, redirectId }) =>
        backupId || redirectId ? { id, backupId, redirectId } : [],
      ),
    ),
    rollLengths: inBatches(
      printers.flatMap(({ before, after: { id, storeId, rollLength } }) =>
        rollLength === (before?.rollLength ?? null) ? [] : { id, storeId, rollLength },
      ),
    ),
    changedPrinters: inBatches(
      changed.map(({ before, after }) => ({
        ...columnsOf(after),
        ...(takerOf(before) !== takerOf(after) && unreportedStatus(agentOf(after))),
        ...resetForNewDevice(before, after),
      })),
    ),
    oldPollers: inBatches(moved.map(({ id }) => id)),
    newPollers: inBatches(
      pollers.map(({ printer, secret }) => ({ printerId: printer.id, secretHash: hashOf(secret) })),
    ),
    newStations: inBatches(created(stations)),
    changedStations: inBatches(updated(stations).map(({ after }) => after)),
    recompile: inBatches(outdated.map(({ before }) => ({ id: before.id, agent: agentOf(before) }))),
    reconfigure: inBatches([...new Set(affectedAgents)]),
  };
  const pollUrls = pollers.map(({ printer, secret }) => ({
    printer: printer.id,
    store: printer.storeId,
    pollUrl: pollUrlOf(baseUrl, secret, printer.connection),
  }));
  const tokens = newAgents.map(({ agent, token }) => ({
    agent: agent.id,
    store: agent.storeId,
    token,
  }));
  return { writes, tokens, pollUrls };
}
