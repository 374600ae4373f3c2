import type { Prisma } from '@tearbar/database';
import { WITH_AGENT } from '../printers/printer.schemas';
import type { Branch } from './chain';

/** One table at a time: Prisma would read them all at once, on a transaction's one connection. */
export async function readChain(
  { store, agent, printer, station }: Prisma.TransactionClient,
  storeId?: Prisma.StringFilter,
): Promise<Branch[]> {
  const [where, orderBy] = [{ storeId }, { id: 'asc' } as const];
  const chain = new Map<string, Branch>();
  for (const each of await store.findMany({ where: { id: storeId }, orderBy })) {
    chain.set(each.id, { ...each, agents: [], printers: [], stations: [] });
  }
  for (const each of await agent.findMany({ where, orderBy })) {
    chain.get(each.storeId)?.agents.push(each);
  }
  for (const each of await printer.findMany({ where, orderBy, include: WITH_AGENT })) {
    chain.get(each.storeId)?.printers.push(each);
  }
  for (const each of await station.findMany({ where, orderBy: { name: 'asc' } })) {
    chain.get(each.storeId)?.stations.push(each);
  }
  return [...chain.values()];
}
