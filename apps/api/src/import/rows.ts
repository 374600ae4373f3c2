import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { singleLine } from '../http/validation';
import { newPrinter } from '../printers/printer.schemas';
import { stationChange, stationName } from '../stations/station.schemas';
import { newStore } from '../stores/store.schemas';
import type { Remark } from './faults';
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

const rowSchema = z.object({
  store: required
    .refine((id) => !/^\d+[.,]0+$|^\d([.,]\d+)?e\+\d+$/i.test(id), {
      error: 'A spreadsheet has made a number of this id. Format the column as text.',
      abort: true,
    })
    .pipe(idSchema),
  'store name': unlessEmpty(newStore.shape.name),
  timezone: unlessEmpty(newStore.shape.timezone),
  tags: list(newStore.shape.tags),
  agent: unlessEmpty(singleLine()),
  printer: required.pipe(singleLine()),
  profile: required.pipe(singleLine()),
  connection: required.pipe(newPrinter.shape.connection),
  station: list(z.array(stationName).max(20)),
  categories: list(stationChange.shape.categories),
  backup: singleLine().or(z.literal('')).optional(),
} satisfies Record<Column, z.ZodType>);

export type Row = z.infer<typeof rowSchema> & { row: number };

/** Checks each cell as the API would check its field. */
export function checkRows(sheet: { row: number; cells: Cells }[]): {
  rows: Row[];
  faults: Remark[];
} {
  const faults: Remark[] = [];
  const rows = sheet.flatMap(({ row, cells }) => {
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
