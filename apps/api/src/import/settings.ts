/** A store's and a printer's own settings, from their cells and back. */
import { sortedJson } from '../http/sorted-json';
import { formatWeek, openDaysOf, parseWeek } from '../stores/hours-text';
import type { Contact, Hours, Marks } from '../stores/store-fields';
import type { AgentFields, PrinterFields, StationFields, StoreFields } from './chain';
import type { Cells } from './columns';
import type { TextColumn } from './rows';
import { cellOf } from './sheet';

/** What a record's rows say in a column: "" to clear the setting, and undefined to keep it. */
export type Given = (column: TextColumn) => string | undefined;

export const newStore = (id: string): StoreFields => ({
  ...{ id, name: id, timezone: 'UTC', locale: 'en-US', currency: 'USD', tags: [] },
  ...{ receiptOnlyCategories: [], contact: null, hours: null, defaultStation: null, marks: {} },
});

export const PRINTER_DEFAULTS = {
  ...{ failoverAfter: 60, onUnconfirmed: 'leave', shared: false, paused: false, overrides: {} },
  ...{ rollLength: null, backupId: null, redirectId: null },
} satisfies Partial<PrinterFields>;
type PrinterSettings = Pick<PrinterFields, keyof typeof PRINTER_DEFAULTS>;

const withoutBlanks = <T extends Contact | Marks>(parts: T): T =>
  Object.fromEntries(Object.entries(parts).filter(([, text]) => text)) as T;

function hoursAfter(text: string | undefined, stored: Hours | null): Hours | null {
  if (text === undefined || text === formatWeek(stored)) return stored;
  const hours = text === '' ? null : parseWeek(text);
  return hours && openDaysOf(hours);
}

export function storeSettings(
  given: Given,
  stored: StoreFields,
): Omit<StoreFields, 'tags' | 'receiptOnlyCategories'> {
  const contact = withoutBlanks({
    name: given('contact name') ?? stored.contact?.name,
    phone: given('contact phone') ?? stored.contact?.phone,
    email: given('contact email') ?? stored.contact?.email,
  });
  return {
    id: stored.id,
    name: given('store name') ?? stored.name,
    timezone: given('timezone') ?? stored.timezone,
    locale: given('locale') ?? stored.locale,
    currency: given('currency') ?? stored.currency,
    contact: Object.keys(contact).length > 0 ? contact : null,
    hours: hoursAfter(given('hours'), stored.hours),
    defaultStation: (given('default station') ?? stored.defaultStation) || null,
    marks: withoutBlanks({
      reprint: given('reprint mark') ?? stored.marks.reprint,
      possibleDuplicate: given('duplicate mark') ?? stored.marks.possibleDuplicate,
      reroutedFrom: given('rerouted mark') ?? stored.marks.reroutedFrom,
    }),
  };
}

/** Its backup and its redirect are left as they are, since they name other printers. */
export function printerSettings(
  given: Given,
  stored: PrinterSettings = PRINTER_DEFAULTS,
): PrinterSettings {
  const setting = <Name extends keyof PrinterSettings>(
    name: Name,
    column: TextColumn,
    read: (text: string) => PrinterSettings[Name],
  ): PrinterSettings[Name] => {
    const text = given(column);
    if (text === undefined) return stored[name];
    return text ? read(text) : (PRINTER_DEFAULTS as PrinterSettings)[name];
  };
  return {
    failoverAfter: setting('failoverAfter', 'failover after', Number),
    onUnconfirmed: setting('onUnconfirmed', 'on unconfirmed', String),
    shared: setting('shared', 'shared', (text) => text === 'yes'),
    paused: setting('paused', 'paused', (text) => text === 'yes'),
    overrides: setting('overrides', 'overrides', JSON.parse),
    rollLength: setting('rollLength', 'roll length', (text) => Math.round(Number(text) * 1000)),
    backupId: stored.backupId,
    redirectId: stored.redirectId,
  };
}

export const storeCells = (store: StoreFields): Cells => ({
  'store name': store.name,
  timezone: store.timezone,
  tags: cellOf(store.tags),
  'receipt only categories': cellOf(store.receiptOnlyCategories),
  locale: store.locale,
  currency: store.currency,
  'contact name': store.contact?.name,
  'contact phone': store.contact?.phone,
  'contact email': store.contact?.email,
  hours: formatWeek(store.hours),
  'default station': store.defaultStation ?? '',
  'reprint mark': store.marks.reprint,
  'duplicate mark': store.marks.possibleDuplicate,
  'rerouted mark': store.marks.reroutedFrom,
});

export const agentCells = ({ name }: AgentFields): Cells => ({ 'agent name': name ?? '' });

export const printerCells = (printer: PrinterFields): Cells => ({
  printer: printer.name,
  agent: printer.agentId ?? '',
  profile: printer.profile,
  connection: printer.connection,
  backup: printer.backupId ?? '',
  'failover after': `${printer.failoverAfter}`,
  'on unconfirmed': printer.onUnconfirmed,
  'roll length': printer.rollLength ? `${printer.rollLength / 1000}` : '',
  shared: printer.shared ? 'yes' : 'no',
  paused: printer.paused ? 'yes' : 'no',
  redirect: printer.redirectId ?? '',
  overrides: Object.keys(printer.overrides).length > 0 ? sortedJson(printer.overrides) : '',
});

export const stationCells = (station: StationFields): Cells => ({
  categories: cellOf(station.categories),
  'also categories': cellOf(station.alsoCategories),
});
