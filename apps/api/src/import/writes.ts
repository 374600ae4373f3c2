/** Turns a plan into the rows to write, in the order in which they can be written. */
import type { Prisma } from '@tearbar/database';
import { hashOf } from '@tearbar/runtime';
import { newToken } from '../agents/token';
import { resetForNewDevice, unreportedStatus } from '../printers/device-change';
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
  newStations: Batches<StationFields>;
  changedStations: Batches<StationFields>;
  /** The printers whose waiting jobs were compiled for another profile, or offered to another agent. */
  recompile: Batches<{ id: string; agent: { online: boolean } }>;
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
): { writes: Writes; tokens: ImportReport['tokens'] } {
  const online = new Set(
    chain.flatMap((store) => store.agents.filter((agent) => agent.online).map(({ id }) => id)),
  );
  const agentOf = ({ agentId }: PrinterFields): { online: boolean } => ({
    online: online.has(agentId),
  });
  const tokens = created(agents).map(({ id, storeId }) => ({
    agent: id,
    store: storeId,
    token: newToken(),
  }));
  const [added, changed] = [created(printers), updated(printers)];
  const outdated = changed.filter(
    ({ before, after }) => before.agentId !== after.agentId || before.profile !== after.profile,
  );
  const affectedAgents = printers
    .filter(isChange)
    .flatMap(({ before, after }) => [after.agentId, (before ?? after).agentId]);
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
        ...(before.agentId !== after.agentId && unreportedStatus(agentOf(after))),
        ...resetForNewDevice(before, after),
      })),
    ),
    newStations: inBatches(created(stations)),
    changedStations: inBatches(updated(stations).map(({ after }) => after)),
    recompile: inBatches(outdated.map(({ before }) => ({ id: before.id, agent: agentOf(before) }))),
    reconfigure: inBatches([...new Set(affectedAgents)]),
  };
  return { writes, tokens };
}
