/** Works out what a file would make of the chain, and all that is wrong with it. */
import { isDeepStrictEqual } from 'node:util';
import { checkpoint } from '@tearbar/checkpoint';
import { pollingProtocolOf } from '@tearbar/polling';
import { type Profile, profileNamed, unknownProfileMessage } from '@tearbar/profiles';
import { idSchema, MOST_PRINTERS_PER_AGENT } from '@tearbar/protocol';
import { MOST_CATEGORIES, MOST_STATIONS, sharedCategory } from '../stations/station.schemas';
import { type Contact, MOST_TAGS } from '../stores/store-fields';
import {
  type AgentFields,
  agentNamed,
  type StoreSetup,
  idOf,
  type PrinterFields,
  printerNamed,
  type StationFields,
  type StoredPrinter,
  type StoreFields,
} from './chain';
import type { Issue } from './issues';
import type { Row } from './rows';
import type { Column } from './sheet';

/** A record as the file wants it, from `row` on, and as it is now if it exists. */
export interface Planned<T, Stored extends T = T> {
  row: number;
  after: T;
  before?: Stored;
}

export const isChange = <T extends object>({ after, before }: Planned<T>): boolean =>
  Object.entries(after).some(
    ([name, value]) => !isDeepStrictEqual(before?.[name as keyof T], value),
  );

/** The rows of one store, or of one printer. */
type Rows = [Row, ...Row[]];

type TextColumn = { [Name in Column]: Row[Name] extends string | undefined ? Name : never }[Column];

function grouped(entries: [key: string, row: Row][]): Map<string, Rows> {
  const groups = new Map<string, Rows>();
  for (const [key, row] of entries) {
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

const MOST_PRINTERS = 1000;

const union = (one: string[], other: string[] = []): string[] => [...new Set([...one, ...other])];

const withoutZeros = (id: string): string => id.replace(/^0+(?=\d+$)/, '').toLowerCase();

export class ImportPlan {
  readonly stores: Planned<StoreFields>[] = [];
  readonly agents: Planned<AgentFields>[] = [];
  readonly printers: Planned<PrinterFields, StoredPrinter>[] = [];
  readonly stations: Planned<StationFields>[] = [];
  readonly faults: Issue[] = [];
  readonly warnings: Issue[] = [];
  /** The store of each agent and printer, whose ids are unique in the deployment. */
  private readonly owners = new Map<string, string>();
  /** By what a row calls them. Thousands of rows name the same few. */
  private readonly profileIds = new Map<string, string | undefined>();

  constructor(
    rows: Row[],
    chain: StoreSetup[],
    private readonly profiles: Profile[],
  ) {
    for (const { id, agents, printers } of chain) {
      for (const agent of agents) this.owners.set(`agent ${agent.id}`, id);
      for (const printer of printers) this.owners.set(`printer ${printer.id}`, id);
    }
    const existing = new Map(chain.map((store) => [store.id, store]));
    const spellings = new Map(chain.map(({ id }) => [withoutZeros(id), id]));
    for (const [id, own] of grouped(rows.map((row) => [row.store, row]))) {
      const twin = spellings.get(withoutZeros(id)) ?? id;
      spellings.set(withoutZeros(id), twin);
      if (existing.has(id) || twin === id) this.planStore(own, existing.get(id));
      else {
        const cause = 'A spreadsheet drops leading zeros unless the column is text.';
        const detail = `There is a store "${twin}". Is "${id}" the same one?`;
        this.fault(own[0], 'store', /^\d+$/.test(id) ? `${detail} ${cause}` : detail);
      }
    }
  }

  private planStore(rows: Rows, before?: StoreSetup): void {
    const [{ row, store: id }] = rows;
    const gathered = (
      column: 'tags' | 'receipt only categories',
      stored: string[] = [],
    ): string[] => [...new Set(rows.flatMap((each) => each[column] ?? stored))];
    const after = {
      id,
      name: this.commonValue(rows, 'store name') ?? before?.name ?? id,
      timezone: this.commonValue(rows, 'timezone') ?? before?.timezone ?? 'UTC',
      locale: this.commonValue(rows, 'locale') ?? before?.locale ?? 'en-US',
      currency: this.commonValue(rows, 'currency') ?? before?.currency ?? 'USD',
      tags: gathered('tags', before?.tags),
      receiptOnlyCategories: gathered('receipt only categories', before?.receiptOnlyCategories),
      contact: this.contactIn(rows, before?.contact ?? null),
    };
    if (after.tags.length > MOST_TAGS) {
      this.fault({ row }, 'tags', `A store has ${MOST_TAGS} tags at most.`);
    }
    if (after.receiptOnlyCategories.length > MOST_CATEGORIES) {
      this.fault({ row }, 'receipt only categories', `A store has ${MOST_CATEGORIES} at most.`);
    }
    this.stores.push({ row, after, before });
    const store = before ?? { ...after, agents: [], printers: [], stations: [] };
    this.planStations(store, this.planPrinters(store, rows));
  }

  /** A part whose column the file lacks stays as it is. */
  private contactIn(rows: Rows, stored: Contact | null): Contact | null {
    const parts = (['name', 'phone', 'email'] as const).flatMap((part) => {
      const column = `contact ${part}` as const;
      const text = rows[0][column] === undefined ? stored?.[part] : this.commonValue(rows, column);
      return text ? [[part, text]] : [];
    });
    return parts.length > 0 ? (Object.fromEntries(parts) as Contact) : null;
  }

  /** Gives the rows of each printer, by its id. */
  private planPrinters(store: StoreSetup, rows: Rows): Map<string, Rows> {
    const byPrinter = grouped(
      rows.map((row) => {
        checkpoint();
        return [printerNamed(store.printers, row.printer)?.id ?? idOf(store.id, row.printer), row];
      }),
    );
    if (byPrinter.size > MOST_PRINTERS) {
      this.fault(rows[0], 'printer', `A file may give one store ${MOST_PRINTERS} printers.`);
      return new Map();
    }
    const planned = [...byPrinter].map(([id, own]) => this.planPrinter(store, id, own));
    const all = [
      ...planned.map(({ after }) => after),
      ...store.printers.filter(({ id }) => !byPrinter.has(id)),
    ];
    for (const [id, own] of byPrinter) {
      checkpoint();
      const printer = all.find((each) => each.id === id) as PrinterFields;
      this.planBackup(printer, own, all);
      this.checkNeighbours(printer, own[0], all);
    }
    this.printers.push(...planned);
    for (const id of new Set(planned.flatMap(({ after }) => after.agentId ?? []))) {
      const { row = 0 } = planned.find(({ after }) => after.agentId === id) ?? {};
      const before = store.agents.find((agent) => agent.id === id);
      this.reserveId('agent', id, store.id, row);
      this.agents.push({ row, after: { id, storeId: store.id }, before });
    }
    return byPrinter;
  }

  private planPrinter(
    store: StoreSetup,
    id: string,
    rows: Rows,
  ): Planned<PrinterFields, StoredPrinter> {
    const [first] = rows;
    const before = store.printers.find((printer) => printer.id === id);
    this.reserveId('printer', id, store.id, first.row);
    const written = this.commonValue(rows, 'profile') ?? '';
    const profile = this.profileId(written);
    if (!profile) this.fault(first, 'profile', unknownProfileMessage(written, this.profiles));
    const connection = this.commonValue(rows, 'connection') ?? '';
    const after = {
      id,
      storeId: store.id,
      agentId: this.agentOf(store, rows, connection, before),
      name: before?.name ?? first.printer,
      profile: profile ?? written,
      connection,
      backupId: before?.backupId ?? null,
    };
    return { row: first.row, after, before };
  }

  private agentOf(
    store: StoreSetup,
    rows: Rows,
    connection: string,
    before?: StoredPrinter,
  ): string | null {
    const agent = this.commonValue(rows, 'agent');
    if (!pollingProtocolOf(connection)) {
      return agent
        ? agentNamed(store, agent)
        : (before?.agentId ?? this.defaultAgent(store, rows[0]));
    }
    // People fill a column down, so this is no fault.
    if (agent) {
      const detail = `A printer that polls has no agent, so "${agent}" was ignored.`;
      this.warnings.push({ row: rows[0].row, column: 'agent', detail });
    }
    return null;
  }

  private defaultAgent({ id, agents }: StoreSetup, row: Row): string {
    if (agents.length > 1 && !agents.some((agent) => agent.id === id)) {
      const known = agents.map((agent) => agent.id).join(', ');
      this.fault(row, 'agent', `Store "${id}" has several agents. Name one of ${known}.`);
    }
    return (agents.find((agent) => agent.id === id) ?? agents[0])?.id ?? id;
  }

  private planBackup(printer: PrinterFields, rows: Rows, all: PrinterFields[]): void {
    if (rows[0].backup === undefined) return;
    const name = this.commonValue(rows, 'backup');
    const row = rows.find(({ backup }) => backup) ?? rows[0];
    printer.backupId = (name && printerNamed(all, name)?.id) || null;
    if (name && !printer.backupId) {
      this.fault(row, 'backup', `Store "${printer.storeId}" has no printer "${name}".`);
    } else if (printer.backupId === printer.id) {
      this.fault(row, 'backup', 'A printer cannot be its own backup.');
    }
  }

  private checkNeighbours(printer: PrinterFields, row: Row, all: PrinterFields[]): void {
    if (printer.agentId === null) return;
    const neighbours = all.filter(({ agentId }) => agentId === printer.agentId);
    if (neighbours.length > MOST_PRINTERS_PER_AGENT) {
      this.fault(row, 'agent', `An agent drives ${MOST_PRINTERS_PER_AGENT} printers at most.`);
    }
    const twin = neighbours.findLast(({ connection }) => connection === printer.connection);
    if (twin && twin !== printer) {
      const detail = `Printer "${twin.id}" has the same connection as "${printer.id}".`;
      this.warnings.push({ row: row.row, column: 'connection', detail });
    }
  }

  private planStations(store: StoreSetup, byPrinter: Map<string, Rows>): void {
    const planned = new Map<string, Planned<StationFields>>();
    for (const [printerId, rows] of byPrinter) {
      for (const row of rows) {
        checkpoint();
        const { station: names = [], categories, 'also categories': also } = row;
        if ((categories?.length || also?.length) && names.length !== 1) {
          this.fault(
            row,
            categories?.length ? 'categories' : 'also categories',
            'Categories need one station in their row.',
          );
          continue;
        }
        for (const name of names) {
          const before = store.stations.find((station) => station.name === name);
          const blank = { storeId: store.id, name, printerId, categories: [], alsoCategories: [] };
          const record = planned.get(name) ?? {
            row: row.row,
            before,
            after: blank as StationFields,
          };
          if (record.after.printerId !== printerId) {
            this.fault(row, 'station', `Row ${record.row} gives "${name}" another printer.`);
            continue;
          }
          const { after } = record;
          after.categories = union(after.categories, categories ?? before?.categories);
          after.alsoCategories = union(after.alsoCategories, also ?? before?.alsoCategories);
          planned.set(name, record);
        }
      }
    }
    const all = [
      ...[...planned.values()].map(({ after }) => after),
      ...store.stations.filter(({ name }) => !planned.has(name)),
    ];
    for (const record of planned.values()) {
      checkpoint();
      this.stations.push(record);
      if (all.length > MOST_STATIONS) {
        return this.fault(record, 'station', `A store has ${MOST_STATIONS} stations at most.`);
      }
      const shared = sharedCategory(record.after, all);
      if (shared) this.fault(record, 'categories', shared.detail);
    }
  }

  /** What the rows of one store or printer say in a column. They may leave it empty, but not differ. */
  private commonValue(rows: Row[], column: TextColumn): string | undefined {
    const [first, ...others] = rows.filter((row) => row[column]);
    for (const row of others.filter((other) => other[column] !== first?.[column])) {
      this.fault(
        row,
        column,
        `Here it is "${row[column]}", and in row ${first?.row} "${first?.[column]}".`,
      );
    }
    return first?.[column];
  }

  private profileId(name: string): string | undefined {
    const { profileIds, profiles } = this;
    if (!profileIds.has(name)) profileIds.set(name, profileNamed(name, profiles)?.id);
    return profileIds.get(name);
  }

  private reserveId(kind: 'agent' | 'printer', id: string, store: string, row: number): void {
    const owner = this.owners.get(`${kind} ${id}`) ?? store;
    this.owners.set(`${kind} ${id}`, owner);
    if (owner !== store) {
      this.fault({ row }, kind, `The ${kind} id "${id}" is taken, in store "${owner}".`);
    } else if (!idSchema.safeParse(id).success) {
      this.fault({ row }, kind, `Its id would be "${id}", which is over 64 characters.`);
    }
  }

  private fault({ row }: { row: number }, column: Column, detail: string): void {
    this.faults.push({ row, column, detail });
  }
}
