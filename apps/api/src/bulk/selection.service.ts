import { Injectable } from '@nestjs/common';
import { Database, type Prisma, type Store } from '@tearbar/database';
import type { Caller } from '../access/caller';
import { readInPages } from '../http/paging';
import { invalid, unknownReference } from '../http/problem';
import { type PrinterRecord, printerView, WITH_AGENT } from '../printers/printer.schemas';
import { MOST_SELECTED, type Selection } from './bulk.schemas';

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** `creme` finds `Crème`, as in the dashboard's search. */
function matcherOf(search = ''): (texts: string[]) => boolean {
  const words = folded(search).split(/\s+/).filter(Boolean);
  return (texts) => {
    const text = folded(texts.join(' '));
    return words.every((word) => text.includes(word));
  };
}

const textsOf = ({ id, name, tags }: Pick<Store, 'id' | 'name' | 'tags'>): string[] => [
  id,
  name,
  ...tags,
];

function storeCondition(
  caller: Caller,
  { stores, tags, match }: Selection,
): Prisma.StoreWhereInput {
  const tagged = tags && (match === 'any' ? { hasSome: tags } : { hasEvery: tags });
  return { AND: [{ id: caller.storeFilter() }, { id: { in: stores }, tags: tagged }] };
}

function withinLimit<T>(selected: T[], kind: string): T[] {
  if (selected.length <= MOST_SELECTED) return selected;
  const detail = `This selects ${selected.length} ${kind}, and ${MOST_SELECTED} are taken at once. Part them by tags.`;
  throw invalid('too-many-selected', '/select', detail);
}

/** Finds the stores or the printers that a selection means, among those that the caller sees. */
@Injectable()
export class SelectionService {
  constructor(private readonly database: Database) {}

  async stores(caller: Caller, selection: Selection): Promise<Store[]> {
    await this.checkIds(caller, selection);
    const { printers, states, reasons, station, search } = selection;
    const condition = storeCondition(caller, selection);
    const stores = await readInPages(({ after, window }) =>
      this.database.prisma.store.findMany({ where: { AND: [after, condition] }, ...window }),
    );
    const matches = matcherOf(search);
    const asksOfPrinters = Boolean(printers ?? states ?? reasons ?? station);
    const found = asksOfPrinters || search ? await this.matchingPrinters(caller, selection) : [];
    const withPrinter = new Set(found.map(({ storeId }) => storeId));
    const selected = stores.filter(
      (store) => withPrinter.has(store.id) || (!asksOfPrinters && matches(textsOf(store))),
    );
    return withinLimit(selected, 'stores');
  }

  /** Those of one store come together. */
  async printers(caller: Caller, selection: Selection): Promise<PrinterRecord[]> {
    await this.checkIds(caller, selection);
    const printers = withinLimit(await this.matchingPrinters(caller, selection), 'printers');
    return printers.sort((a, b) => Number(a.storeId > b.storeId) - Number(a.storeId < b.storeId));
  }

  private async matchingPrinters(caller: Caller, selection: Selection): Promise<PrinterRecord[]> {
    const { states, reasons, station } = selection;
    const condition: Prisma.PrinterWhereInput = {
      id: { in: selection.printers },
      store: storeCondition(caller, selection),
      stations: station ? { some: { name: station } } : undefined,
    };
    const include = { ...WITH_AGENT, store: { select: { id: true, name: true, tags: true } } };
    const printers = await readInPages(({ after, window }) =>
      this.database.prisma.printer.findMany({
        where: { AND: [after, condition] },
        include,
        ...window,
      }),
    );
    const matches = matcherOf(selection.search);
    return printers.filter((printer) => {
      const { status } = printerView(printer);
      return (
        matches([...textsOf(printer.store), printer.id, printer.name]) &&
        (states?.includes(status.state) ?? true) &&
        (reasons?.some((reason) => status.reasons.includes(reason)) ?? true)
      );
    });
  }

  /** A mistyped id stops the whole request. Another's gets the same answer as one that is not there. */
  private async checkIds(caller: Caller, { stores = [], printers = [] }: Selection): Promise<void> {
    const { store, printer } = this.database.prisma;
    const [select, seen] = [{ id: true }, caller.storeFilter()];
    const check = (kind: string, ids: string[], found: { id: string }[]): void => {
      const known = new Set(found.map(({ id }) => id));
      for (const [at, id] of ids.entries())
        if (!known.has(id)) unknownReference(kind, id, `/select/${kind}s/${at}`);
    };
    check(
      'store',
      stores,
      await store.findMany({ where: { AND: [{ id: { in: stores } }, { id: seen }] }, select }),
    );
    check(
      'printer',
      printers,
      await printer.findMany({ where: { id: { in: printers }, storeId: seen }, select }),
    );
  }
}
