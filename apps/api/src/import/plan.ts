/** Works out what a file would make of the chain, and all that is wrong with it. */
import { isDeepStrictEqual } from 'node:util';
import { checkpoint } from '@tearbar/checkpoint';
import { pollingProtocolOf } from '@tearbar/polling';
import { type Profile, profileNamed, unknownProfileMessage } from '@tearbar/profiles';
import { idSchema, MOST_PRINTERS_PER_AGENT } from '@tearbar/protocol';
import { MOST_CATEGORIES } from '../stations/station.schemas';
import { MOST_TAGS } from '../stores/store-fields';
import {
  type AgentFields,
  agentNamed,
  type StoreSetup,
  idOf,
  type Planned,
  type PrinterFields,
  printerNamed,
  type StationFields,
  type StoreFields,
} from './chain';
import type { Column } from './columns';
import type { Issue } from './issues';
import { hasPrinter, type PrinterRow, type Row, type TextColumn } from './rows';
import { type Given, newStore, printerSettings, storeSettings } from './settings';
import { planStations } from './station-plan';
import { storeWarnings } from './store-warnings';

export const isChange = <T extends object>({ after, before }: Planned<T>): boolean =>
  Object.entries(after).some(
    ([name, value]) => !isDeepStrictEqual(before?.[name as keyof T], value),
  );

/** The rows of one store, agent or printer. */
type Rows<Kind extends Row = Row> = [Kind, ...Kind[]];

function grouped<Kind extends Row>(entries: [key: string, row: Kind][]): Map<string, Rows<Kind>> {
  const groups = new Map<string, Rows<Kind>>();
  for (const [key, row] of entries) {
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

const MOST_PRINTERS = 1000;

const withoutZeros = (id: string): string => id.replace(/^0+(?=\d+$)/, '').toLowerCase();

export class ImportPlan {
  readonly stores: Planned<StoreFields>[] = [];
  readonly agents: Planned<AgentFields>[] = [];
  readonly printers: Planned<PrinterFields>[] = [];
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
      ...storeSettings(this.givenIn(rows), before ?? newStore(id)),
      tags: gathered('tags', before?.tags),
      receiptOnlyCategories: gathered('receipt only categories', before?.receiptOnlyCategories),
    };
    if (after.tags.length > MOST_TAGS) {
      this.fault({ row }, 'tags', `A store has ${MOST_TAGS} tags at most.`);
    }
    if (after.receiptOnlyCategories.length > MOST_CATEGORIES) {
      this.fault({ row }, 'receipt only categories', `A store has ${MOST_CATEGORIES} at most.`);
    }
    this.stores.push({ row, after, before });
    const store = before ?? { ...after, agents: [], printers: [], stations: [] };
    const agentRows: [agent: string, row: Row][] = rows.flatMap((each) => {
      const agent = !hasPrinter(each) && this.namedAgent(store, [each]);
      return agent ? [[agent, each]] : [];
    });
    const byPrinter = this.planPrinters(store, rows.filter(hasPrinter), agentRows);
    this.planAgents(store, grouped(agentRows));
    this.stations.push(...planStations(store, byPrinter, this.fault.bind(this)));
    this.warnings.push(...storeWarnings(rows, after, before));
  }

  private planAgents(store: StoreSetup, byAgent: Map<string, Rows>): void {
    for (const [id, rows] of byAgent) {
      const [{ row }] = rows;
      const before = store.agents.find((agent) => agent.id === id);
      const name = (this.givenIn(rows)('agent name') ?? before?.name) || null;
      this.reserveId('agent', id, store.id, row);
      this.agents.push({ row, after: { id, storeId: store.id, name }, before });
    }
  }

  /** Gives the rows of each printer, by its id, and adds them to those of their agents. */
  private planPrinters(
    store: StoreSetup,
    rows: PrinterRow[],
    agentRows: [string, Row][],
  ): Map<string, Rows<PrinterRow>> {
    // An id is needed in only one of a printer's rows.
    const ids = new Map(
      rows.flatMap((row) => (row['printer id'] ? [[row.printer, row['printer id']]] : [])),
    );
    const byPrinter = grouped(
      rows.map((row) => {
        checkpoint();
        const id =
          row['printer id'] ??
          ids.get(row.printer) ??
          printerNamed(store.printers, row.printer)?.id;
        return [id ?? idOf(store.id, row.printer), row];
      }),
    );
    if (byPrinter.size > MOST_PRINTERS) {
      this.fault(rows[0] as Row, 'printer', `A file may give one store ${MOST_PRINTERS} printers.`);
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
      printer.backupId = this.linkOf(printer, 'backup', own, all);
      printer.redirectId = this.linkOf(printer, 'redirect', own, all);
      this.checkNeighbours(printer, own[0], all);
      const { agentId } = printer;
      if (agentId) for (const row of own) agentRows.push([agentId, row]);
    }
    for (const record of planned) this.checkRedirects(record, all);
    this.printers.push(...planned);
    return byPrinter;
  }

  private planPrinter(
    store: StoreSetup,
    id: string,
    rows: Rows<PrinterRow>,
  ): Planned<PrinterFields> {
    const [first] = rows;
    const before = store.printers.find((printer) => printer.id === id);
    this.reserveId('printer', id, store.id, first.row);
    const written = this.commonValue(rows, 'profile') ?? '';
    const profile = this.profileId(written);
    if (!profile) this.fault(first, 'profile', unknownProfileMessage(written, this.profiles));
    const connection = this.commonValue(rows, 'connection') ?? '';
    // Without an id, its name is how it was found.
    const hasId = rows.some((row) => row['printer id']);
    const after = {
      id,
      storeId: store.id,
      agentId: this.agentOf(store, rows, connection, before),
      name: (hasId ? this.commonValue(rows, 'printer') : before?.name) ?? first.printer,
      profile: profile ?? written,
      connection,
      ...printerSettings(this.givenIn(rows), before),
    };
    return { row: first.row, after, before };
  }

  private agentOf(
    store: StoreSetup,
    rows: Rows,
    connection: string,
    before?: PrinterFields,
  ): string | null {
    if (!pollingProtocolOf(connection)) {
      return this.namedAgent(store, rows) ?? before?.agentId ?? this.defaultAgent(store, rows[0]);
    }
    const agent = this.commonValue(rows, 'agent') ?? this.commonValue(rows, 'agent id');
    // People fill a column down, so this is no fault.
    if (agent) {
      const detail = `A printer that polls has no agent, so "${agent}" was ignored.`;
      this.warnings.push({ row: rows[0].row, column: 'agent', detail });
    }
    return null;
  }

  private namedAgent(store: StoreSetup, rows: Rows): string | undefined {
    const [name, id] = [this.commonValue(rows, 'agent'), this.commonValue(rows, 'agent id')];
    if (name && id && name !== id)
      this.fault(rows[0], 'agent id', 'Fill in this cell or "agent", but not both.');
    return id ?? (name && agentNamed(store, name));
  }

  private defaultAgent({ id, agents }: StoreSetup, row: Row): string {
    if (agents.length > 1 && !agents.some((agent) => agent.id === id)) {
      const known = agents.map((agent) => agent.id).join(', ');
      this.fault(row, 'agent', `Store "${id}" has several agents. Name one of ${known}.`);
    }
    return (agents.find((agent) => agent.id === id) ?? agents[0])?.id ?? id;
  }

  /** The id of the printer that takes this one's jobs. */
  private linkOf(
    printer: PrinterFields,
    column: 'backup' | 'redirect',
    rows: Rows,
    all: PrinterFields[],
  ): string | null {
    const name = this.givenIn(rows)(column);
    if (name === undefined) return printer[`${column}Id`];
    const row = rows.find((each) => each[column]) ?? rows[0];
    const id = (name && printerNamed(all, name)?.id) || null;
    if (name && !id)
      this.fault(row, column, `Store "${printer.storeId}" has no printer "${name}".`);
    if (id !== printer.id) return id;
    this.fault(row, column, `A printer cannot be its own ${column}.`);
    return null;
  }

  private checkRedirects({ row, after }: Planned<PrinterFields>, all: PrinterFields[]): void {
    if (after.redirectId === null) return;
    checkpoint();
    const reached = new Set<string | null | undefined>([after.redirectId]);
    for (const id of reached) reached.add(all.find((printer) => printer.id === id)?.redirectId);
    if (reached.has(after.id)) {
      this.fault({ row }, 'redirect', `"${after.redirectId}" is redirected back to "${after.id}".`);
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

  private givenIn(rows: Rows): Given {
    return (column) => this.commonValue(rows, column) ?? rows[0][column];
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
