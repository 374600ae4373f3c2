import { checkpoint } from '@tearbar/checkpoint';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { singleLine } from '../http/validation';
import { connection } from '../printers/connection.schema';
import { categories, stationName } from '../stations/station.schemas';
import { contact, currency, locale, tags, timezone } from '../stores/store-fields';
import type { Issue } from './issues';
import { type Cells, type Column, listOf } from './sheet';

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

const rowSchema = z.object({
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
} satisfies Record<Column, z.ZodType>);

export type Row = z.infer<typeof rowSchema> & { row: number };

/** Checks each cell as the API would check its field. */
export function checkRows(sheet: { row: number; cells: Cells }[]): {
  rows: Row[];
  faults: Issue[];
} {
  const faults: Issue[] = [];
  const rows = sheet.flatMap(({ row, cells }) => {
    checkpoint();
    const { data, error } = rowSchema.safeParse(cells);
    for (const { path, message } of error?.issues ?? []) {
      const column = path[0] as Column;
      const cell = cells[column] ? `${JSON.stringify(cells[column].slice(0, 80))}: ` : '';
      faults.push({ row, column, detail: cell + message });
    }
    return data ? { ...data, row } : [];
  });
  return { rows, faults };
}
