import type { Agent, Printer, Station, Store } from '@tearbar/database';
import type { ProfileOverrides } from '@tearbar/profiles';
import { hashOf } from '@tearbar/runtime';
import type { Contact, Hours, Marks } from '../stores/store-fields';

export type StoreFields = Pick<
  Store,
  | 'id'
  | 'name'
  | 'timezone'
  | 'locale'
  | 'currency'
  | 'tags'
  | 'receiptOnlyCategories'
  | 'defaultStation'
> & { contact: Contact | null; hours: Hours | null; marks: Marks };
export type AgentFields = Pick<Agent, 'id' | 'storeId' | 'name'>;
export type PrinterColumns = Pick<
  Printer,
  'id' | 'storeId' | 'agentId' | 'name' | 'profile' | 'connection'
> &
  Pick<
    Printer,
    'backupId' | 'redirectId' | 'failoverAfter' | 'onUnconfirmed' | 'shared' | 'paused'
  > & { overrides: ProfileOverrides };
/** The length of its rolls, in millimetres, is kept with its use of paper. */
export type PrinterFields = PrinterColumns & { rollLength: number | null };

export type StationFields = Pick<
  Station,
  'storeId' | 'name' | 'printerId' | 'categories' | 'alsoCategories'
>;

export interface ChainRows {
  stores: StoreFields[];
  agents: (AgentFields & Pick<Agent, 'online'>)[];
  printers: PrinterFields[];
  stations: StationFields[];
}

/** A store as it is stored, with all that a file can say about it. */
export type StoreSetup = StoreFields & Omit<ChainRows, 'stores'>;

/** A record as the file wants it, from `row` on, and as it is now if it exists. */
export interface Planned<T> {
  row: number;
  after: T;
  before?: T;
}

export function byStore({ stores, agents, printers, stations }: ChainRows): StoreSetup[] {
  const chain = new Map<string, StoreSetup>(
    stores.map((store) => [store.id, { ...store, agents: [], printers: [], stations: [] }]),
  );
  for (const agent of agents) chain.get(agent.storeId)?.agents.push(agent);
  for (const printer of printers) chain.get(printer.storeId)?.printers.push(printer);
  for (const station of stations) chain.get(station.storeId)?.stations.push(station);
  return [...chain.values()];
}

/** `STORE-NAME`. Spaces become dashes and accents go; a name in another script becomes a hash. */
export function idOf(store: string, name: string): string {
  const bare = name.normalize('NFKD').replace(/\p{M}/gu, '');
  const slug = bare.replace(/[^\w.-]+/g, '-').replace(/^-+|-+$/g, '');
  const isLossy = !slug || /[^\p{ASCII}\P{L}]/u.test(bare);
  return [store, slug, isLossy && hashOf(name).slice(0, 6)].filter(Boolean).join('-');
}

/** The one of a store's printers that a cell means: by its name, or by its id. */
export function printerNamed<P extends Pick<Printer, 'id' | 'storeId' | 'name'>>(
  printers: P[],
  cell: string,
): P | undefined {
  const only = (found: P[]): P | undefined => (found.length === 1 ? found[0] : undefined);
  const [id, name] = [idOf(printers[0]?.storeId ?? '', cell), cell.toLowerCase()];
  return (
    printers.find((printer) => printer.id === id) ??
    printers.find((printer) => printer.id === cell) ??
    only(printers.filter((printer) => printer.name.toLowerCase() === name)) ??
    only(printers.filter((printer) => printer.id.toLowerCase() === id.toLowerCase()))
  );
}

/** The id of the agent that a cell means. One that starts with its store's id is taken as it is. */
export function agentNamed({ id, agents }: StoreSetup, cell: string): string {
  const isId = cell === id || agents.some((agent) => agent.id === cell);
  return isId ? cell : idOf(id, nameIn(id, cell));
}

export const nameIn = (store: string, id: string): string =>
  id.startsWith(`${store}-`) ? id.slice(store.length + 1) : id;
