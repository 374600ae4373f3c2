/** Finds the header and the rows among a sheet's cells, whether they came from CSV or a workbook. */
import { checkpoint } from '@tearbar/checkpoint';
import { type Cells, type Column, columnOf, PRINTER_COLUMNS } from './columns';
import { type Issue, refusal, refuse } from './issues';

export const MOST_ROWS = 20_000;
/** A title and notes may stand above the header. */
export const HEADER_WITHIN = 30;

/** A cell's text, or why it has none. That is a fault only in a column that is read. */
export type Value = string | { fault: string };

export interface Header {
  /** The index of its row. */
  at: number;
  names: string[];
  /** How many different known columns it has. */
  known: number;
}

export interface Table {
  rows: { row: number; cells: Cells }[];
  warnings: Issue[];
}

const FOR_PRINTERS: Column[] = ['store', 'printer', 'profile', 'connection'];

/** How the exports of databases write an empty cell. */
const SQL_NULL = /^(NULL|\\N)$/;
/** What a spreadsheet shows for a formula that fails. */
const FORMULA_ERROR = /^(#(N\/A|NAME\?|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!)|Err:\d{3})$/;

/** Whether the import would read this text as something else, unless an apostrophe comes first. */
export const needsApostrophe = (text: string): boolean =>
  /^'|^="/.test(text) || SQL_NULL.test(text) || FORMULA_ERROR.test(text);

export const failedFormula = (shown: string): Value => ({
  fault: `Its formula ends in the error ${shown}. Mend it, or empty the cell.`,
});

/** A cell less what keeps it text in a spreadsheet, as in `="0412"` and `'0412`. */
function plain(value: Value): Value {
  if (typeof value !== 'string' || value === '') return value;
  const text = value
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\t\u00a0]/g, ' ')
    .trim();
  if (SQL_NULL.test(text)) return '';
  if (FORMULA_ERROR.test(text)) return failedFormula(text);
  const isEscaped =
    text.startsWith("'") && (/^.[\d=+\-@＝＋－＠]/.test(text) || needsApostrophe(text.slice(1)));
  return (/^="(.*)"$/s.exec(text)?.[1] ?? (isEscaped ? text.slice(1) : text)).normalize();
}

const textOf = (value: Value = ''): string => (typeof value === 'string' ? value : '');

/** The row near the top that has the most known columns, if any has one. */
export function findHeader(records: Value[][]): Header | undefined {
  const [best] = records
    .slice(0, HEADER_WITHIN)
    .map((values, at) => {
      const names = values.map((value) => textOf(plain(value)));
      return { at, names, known: new Set(names.map(columnOf).filter(Boolean)).size };
    })
    .sort((a, b) => b.known - a.known);
  return best?.known ? best : undefined;
}

export function refuseHeaderless(): never {
  return refuse(`There is no header row with the columns ${FOR_PRINTERS.join(', ')}.`);
}

export const listsPrinters = ({ names }: Header): boolean =>
  names.some((name) => PRINTER_COLUMNS.includes(columnOf(name) as Column));

export function headerFaults(header: Header): Issue[] {
  const [row, columns] = [header.at + 1, header.names.flatMap((name) => columnOf(name) ?? [])];
  const required = listsPrinters(header) || header.known < 2 ? FOR_PRINTERS : ['store' as const];
  const missing = required.filter((column) => !columns.includes(column));
  const twice = new Set(columns.filter((column, at) => columns.indexOf(column) !== at));
  return [
    ...missing.map((column) => ({ row, column, detail: `There is no column "${column}".` })),
    ...[...twice].map((column) => ({
      row,
      column,
      detail: `The column "${column}" is there twice.`,
    })),
  ];
}

/** `delimiter` is that of a CSV file. */
export function tableOf(records: Value[][], header: Header, delimiter?: string): Table {
  const { at, names } = header;
  const columns = names.map(columnOf);
  const faults = headerFaults(header);
  if (faults.length > 0) throw refusal(faults);

  const filled = records
    .map((values, index) => {
      checkpoint();
      return { values: values.map(plain), row: index + 1 };
    })
    .slice(at + 1)
    .filter(({ values }) => values.some(Boolean))
    .filter(({ values }) => !columns.every((column, i) => column === columnOf(textOf(values[i]))));
  if (filled.length === 0) refuse('There are no rows below the header.');
  if (filled.length > MOST_ROWS) refuseLength();

  const rows = filled.map(({ values, row }) => {
    if (values.slice(names.length).some(Boolean)) {
      const detail = `This row has more cells than the header. Put quotes around a cell with "${delimiter}" in it.`;
      faults.push({ row, detail });
    }
    const cells: Cells = {};
    for (const [i, column] of columns.entries()) {
      const value = values[i];
      if (!column) continue;
      if (value instanceof Object) faults.push({ row, column, detail: value.fault });
      cells[column] = textOf(value);
    }
    return { row, cells };
  });
  if (faults.length > 0) throw refusal(faults);

  const ignored = names.filter((name, i) => name && !columns[i]);
  return {
    rows,
    warnings: ignored.slice(0, 50).map((name) => ({
      row: at + 1,
      detail: `The column ${JSON.stringify(name.slice(0, 60))} is not known, and was ignored.`,
    })),
  };
}

export function refuseLength(): never {
  return refuse(`A file may have ${MOST_ROWS} rows. Import it in parts.`);
}
