import { checkpoint } from '@tearbar/checkpoint';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { singleLine } from '../http/validation';
import { connection } from '../printers/connection.schema';
import { categories, stationName } from '../stations/station.schemas';
import { contact, currency, locale, marks, tags, timezone } from '../stores/store-fields';
import { metres, overrides, seconds, yesOrNo } from './cell-values';
import { type Cells, type Column, type ExportColumn, PRINTER_COLUMNS } from './columns';
import { HoursFault, hoursIn, missingDay } from './hours-cells';
import { type Issue, refusal } from './issues';
import { listOf } from './sheet';

const required = z.string().min(1, { error: 'This cell is empty.', abort: true });
/** Also joins the lines of a cell that someone wrapped. */
const unlessEmpty = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  z.preprocess(
    (cell) => String(cell ?? '').replace(/\s*[\r\n]\s*/g, ' ') || undefined,
    schema.optional(),
  );
/** Undefined only if the file lacks the column. */
const list = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  z.preprocess((cell) => listOf(String(cell)), schema).optional();

/** The same, and "" for an empty cell. */
const clearable = (schema: z.ZodType<string>): z.ZodType<string | undefined> =>
  unlessEmpty(schema)
    .transform((text) => text ?? '')
    .optional();

const printerRow = z.object({
  store: required
    .refine((id) => !/^\d+[.,]0+$|^\d([.,]\d+)?e\+\d+$/i.test(id), {
      error: 'A spreadsheet has made a number of this id. Format the column as text.',
      abort: true,
    })
    .pipe(idSchema),
  'store name': unlessEmpty(singleLine()),
  timezone: unlessEmpty(timezone),
  tags: list(tags),
  agent: unlessEmpty(singleLine()),
  printer: required.pipe(singleLine()),
  profile: required.pipe(singleLine()),
  connection: required.pipe(connection),
  station: list(z.array(stationName).max(20)),
  categories: list(categories),
  backup: clearable(singleLine()),
  'also categories': list(categories),
  'receipt only categories': list(categories),
  // Java, PHP and Python write a locale as de_DE.
  locale: unlessEmpty(
    z
      .string()
      .overwrite((tag) => tag.replaceAll('_', '-'))
      .pipe(locale),
  ),
  currency: unlessEmpty(z.string().toUpperCase().pipe(currency)),
  'contact name': clearable(contact.shape.name.unwrap()),
  'contact phone': clearable(contact.shape.phone.unwrap()),
  'contact email': clearable(contact.shape.email.unwrap()),
  hours: z.string().optional(),
  'default station': clearable(stationName),
  'reprint mark': clearable(marks.shape.reprint),
  'duplicate mark': clearable(marks.shape.possibleDuplicate),
  'rerouted mark': clearable(marks.shape.reroutedFrom),
  'failover after': clearable(seconds),
  'on unconfirmed': clearable(
    z
      .string()
      .toLowerCase()
      .regex(/^(leave|reprint)$/, 'Write leave or reprint.'),
  ),
  'roll length': clearable(metres),
  shared: clearable(yesOrNo),
  paused: clearable(yesOrNo),
  redirect: clearable(singleLine()),
  overrides: clearable(overrides),
  'printer id': unlessEmpty(idSchema),
  'agent id': unlessEmpty(idSchema),
  'agent name': clearable(singleLine()),
} satisfies Record<ExportColumn, z.ZodType>);
const storeRow = printerRow.omit({ printer: true, profile: true, connection: true });

export type PrinterRow = z.infer<typeof printerRow> & { row: number };
/** One without a printer sets up a store, or an agent, that has none. */
export type Row = z.infer<typeof storeRow> & Partial<PrinterRow> & { row: number };
export type TextColumn = {
  [Name in ExportColumn]: Row[Name] extends string | undefined ? Name : never;
}[ExportColumn];

export const hasPrinter = (row: Row): row is PrinterRow => row.printer !== undefined;

/** A lone cell under a list of printers is a slip or a footnote, and must not become a store. */
const needsPrinter = (cells: Cells): boolean =>
  PRINTER_COLUMNS.some((column) => cells[column]) ||
  ('printer' in cells && Object.values(cells).filter(Boolean).length < 2);

/** Checks each cell as the API would check its field. */
export function checkRows(sheet: { row: number; cells: Cells }[]): {
  rows: Row[];
  faults: Issue[];
} {
  const day = missingDay(sheet[0]?.cells ?? {});
  const detail = `There is no column "${day}". Give every day a column, or add "hours" for the others.`;
  if (day) throw refusal([{ column: day, detail }]);

  const faults: Issue[] = [];
  const rows = sheet.flatMap(({ row, cells }) => {
    checkpoint();
    const { data, error } = (needsPrinter(cells) ? printerRow : storeRow).safeParse(cells);
    for (const { path, message } of error?.issues ?? []) {
      const column = path[0] as Column;
      const cell = cells[column] ? `${JSON.stringify(cells[column].slice(0, 80))}: ` : '';
      faults.push({ row, column, detail: cell + message });
    }
    try {
      const hours = hoursIn(cells);
      return data ? { ...data, hours, row } : [];
    } catch (error) {
      if (!(error instanceof HoursFault)) throw error;
      faults.push({ row, column: error.column, detail: error.message.slice(0, 300) });
      return [];
    }
  });
  return { rows, faults };
}
