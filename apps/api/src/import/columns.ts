/** The columns of the chain's file, and what people call them. */
import { DAY_NAMES } from '../stores/hours-text';

/** In the order of an export. Scripts may count on it, so new ones go last. */
export const COLUMNS = [
  ...['store', 'store name', 'timezone', 'tags', 'agent', 'printer', 'profile', 'connection'],
  ...['station', 'categories', 'backup', 'also categories', 'receipt only categories'],
  ...['locale', 'currency', 'contact name', 'contact phone', 'contact email'],
  ...['hours', 'default station', 'reprint mark', 'duplicate mark', 'rerouted mark'],
  ...['failover after', 'on unconfirmed', 'roll length', 'shared', 'paused', 'redirect'],
  ...['overrides', 'printer id', 'agent id', 'agent name'],
] as const;
export type ExportColumn = (typeof COLUMNS)[number];

/** Other ways to give `hours`, which an export does not use. */
export const HOURS_COLUMNS = [
  ...(['opens', 'closes'] as const),
  ...DAY_NAMES.flatMap((day) => [day, `${day} opens`, `${day} closes`] as const),
];

export type Column = ExportColumn | (typeof HOURS_COLUMNS)[number];
/** A column that the file lacks is undefined, and an empty cell is "". */
export type Cells = Partial<Record<Column, string>>;

/** A row, or a file, with none of these is about stores and agents only. */
export const PRINTER_COLUMNS: Column[] = [
  ...(['printer', 'profile', 'connection', 'station', 'categories', 'also categories'] as const),
  ...(['backup', 'failover after', 'on unconfirmed', 'roll length', 'shared', 'paused'] as const),
  ...(['redirect', 'overrides', 'printer id'] as const),
];

const OTHER_NAMES: Partial<Record<Column, string[]>> = {
  store: ['store id', 'store number'],
  printer: ['printer name'],
  tags: ['tag'],
  station: ['stations'],
  categories: ['category'],
  hours: ['opening hours'],
  opens: ['open', 'opening time'],
  closes: ['close', 'closing time'],
  'failover after': ['failover after (s)', 'failover after (seconds)'],
  'roll length': ['roll length (m)', 'roll length (metres)', 'roll length (meters)'],
  ...Object.fromEntries(
    DAY_NAMES.flatMap((day) => {
      const names = (...endings: string[]): string[] =>
        endings.flatMap((ending) => [day + ending, day.slice(0, 3) + ending]);
      return [
        [day, names('', 'hours')],
        [`${day} opens`, names('opens', 'open')],
        [`${day} closes`, names('closes', 'close')],
      ];
    }),
  ),
};

const keyOf = (name: string): string => name.toLowerCase().replace(/[\s_*-]/g, '');

const BY_KEY = new Map(
  [...COLUMNS, ...HOURS_COLUMNS].flatMap((column) =>
    [column, ...(OTHER_NAMES[column] ?? [])].map((name) => [keyOf(name), column] as const),
  ),
);

export const columnOf = (name: string): Column | undefined => BY_KEY.get(keyOf(name));
