/** Turns a plan into the rows to write, in the order in which they can be written. */
import type { Prisma } from '@tearbar/database';
import { hashOf } from '@tearbar/runtime';
import { newToken } from '../agents/token';
import { resetForNewDevice, takerOf, unreportedStatus } from '../printers/device-change';
import { newPollSecret, pollUrlOf } from '../printers/poll-url';
import type { PrinterFields, StationFields, StoreFields, StoreSetup } from './chain';
import type { ImportReport } from './import.schemas';
import { type Batches, inBatches } from './json';
import { type ImportPlan, isChange, type Planned } from './plan';

export interface Writes {
  newStores: Batches<StoreFields>;
  changedStores: Batches<StoreFields>;
  newAgents: Batches<Prisma.AgentCreateManyInput>;
  newPrinters: Batches<PrinterFields>;
  /** A backup may come later in the file, so the new printers go in before any is linked. */
  backups: Batches<Pick<PrinterFields, 'id' | 'backupId'>>;
  changedPrinters: Batches<PrinterFields>;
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
export const updated = <T extends object, S extends T>(
  planned: Planned<T, S>[],
): Required<Planned<T, S>>[] =>
  planned.filter(
    (record): record is Required<Planned<T, S>> => Boolean(record.before) && isChange<T>(record),
  );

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
  const tokens = created(agents).map(({ id, storeId }) => ({
    agent: id,
    store: storeId,
    token: newToken(),
  }));
  const [added, changed] = [created(printers), updated(printers)];
  const moves = ({ before, after }: (typeof changed)[number]): boolean =>
    takerOf(before) !== takerOf(after);
  const moved = changed.filter(moves).map(({ after }) => after);
  const outdated = changed.filter(
    (each) => moves(each) || each.before.profile !== each.after.profile,
  );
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
      tokens.map(({ agent, store, token }) => ({
        id: agent,
        storeId: store,
        tokenHash: hashOf(token),
      })),
    ),
    newPrinters: inBatches<PrinterFields>(
      added.map((each) => ({ ...each, ...unreportedStatus(agentOf(each)), backupId: null })),
    ),
    backups: inBatches(added.flatMap(({ id, backupId }) => (backupId ? { id, backupId } : []))),
    changedPrinters: inBatches(
      changed.map(({ before, after }) => ({
        ...after,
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
  return { writes, tokens, pollUrls };
}
