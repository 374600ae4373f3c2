/** The chain's file, as spreadsheets save it and as they can safely open it. */
import { CsvError, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { refusal, refuse, type Issue } from './issues';

export const COLUMNS = [
  ...['store', 'store name', 'timezone', 'tags', 'agent', 'printer', 'profile', 'connection'],
  ...['station', 'categories', 'backup', 'also categories', 'receipt only categories'],
  ...['locale', 'currency', 'contact name', 'contact phone', 'contact email'],
] as const;
export type Column = (typeof COLUMNS)[number];
/** A column that the file lacks is undefined, and an empty cell is "". */
export type Cells = Partial<Record<Column, string>>;

const REQUIRED: Column[] = ['store', 'printer', 'profile', 'connection'];
const ALIASES = new Map<string, Column>([
  ...COLUMNS.map((column) => [column.replaceAll(' ', ''), column] as const),
  ['storeid', 'store'],
  ['printername', 'printer'],
  ['tag', 'tags'],
  ['stations', 'station'],
  ['category', 'categories'],
]);
const DELIMITERS = [',', ';', '\t', '|'];
const MOST_ROWS = 20_000;
const MOST_ROW_LENGTH = 100_000;
/** A title and notes may stand above the header. */
const HEADER_WITHIN = 30;

/** What a spreadsheet would run as a formula, or would take the apostrophe from. */
const RISKY = /^[=+\-@'＝＋－＠]/;

/** How the exports of databases write an empty cell. */
const SQL_NULL = /^(NULL|\\N)$/;
/** A list as JSON or Python write it, and as PostgreSQL does. */
const BRACKETED = /^\[\s*(?:["'].*["']\s*)?\]$|^\{.*\}$/s;
const ENTRY = /\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|([^,]+))/g;

export interface Sheet {
  rows: { row: number; cells: Cells }[];
  warnings: Issue[];
}

export function readSheet(whole: string): Sheet {
  // Excel hides this line, so it counts as no row.
  const text = whole.replace(/^"?sep=.*(\r\n?|\n)/i, '');
  if (text.trim() === '') refuse('The file is empty.');
  const { delimiter, at, names } = findHeader(text);
  const columns = names.map(columnOf);
  checkHeader(columns, at + 1);

  const records = recordsOf(text, { delimiter, to: 2 * MOST_ROWS });
  const filled = records
    .map((values, index) => ({ values: values.map(plain), row: index + 1 }))
    .slice(at + 1)
    .filter(({ values }) => values.some(Boolean))
    .filter(({ values }) => !columns.every((column, i) => column === columnOf(values[i] ?? '')));
  if (filled.length === 0) refuse('There are no rows below the header.');
  if (filled.length > MOST_ROWS || records.length === 2 * MOST_ROWS) {
    refuse(`A file may have ${MOST_ROWS} rows. Import it in parts.`);
  }

  const spilled = filled.filter(({ values }) => values.slice(names.length).some(Boolean));
  const detail = `This row has more cells than the header. Put quotes around a cell with "${delimiter}" in it.`;
  if (spilled.length > 0) throw refusal(spilled.map(({ row }) => ({ row, detail })));

  const ignored = names.filter((name, i) => name && !columns[i]);
  return {
    rows: filled.map(({ values, row }) => ({
      row,
      cells: Object.fromEntries(
        columns.flatMap((column, i) => (column ? [[column, values[i] ?? '']] : [])),
      ),
    })),
    warnings: ignored.slice(0, 50).map((name) => ({
      row: at + 1,
      detail: `The column ${JSON.stringify(name.slice(0, 60))} is not known, and was ignored.`,
    })),
  };
}

/** With the byte-order mark and the line ends that Excel needs. */
export function writeSheet(rows: Cells[]): string {
  const safe = (cell = ''): string => (RISKY.test(cell) || SQL_NULL.test(cell) ? `'${cell}` : cell);
  const records = rows.map((cells) => COLUMNS.map((column) => safe(cells[column])));
  // Where a spreadsheet parts cells at semicolons, a formula could start after one.
  return stringify([[...COLUMNS], ...records], {
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[;|]/,
  });
}

/** The entries of a cell. Commas part them unless it has semicolons, bars or lines. */
export function listOf(cell: string): string[] {
  const entries = BRACKETED.test(cell)
    ? [...cell.slice(1, -1).matchAll(ENTRY)].map(
        ([, a, b, bare]) => bare ?? unescaped(a ?? b ?? ''),
      )
    : cell.split(/[;|\r\n]/.test(cell) ? /[;|\r\n]/ : ',');
  return [...new Set(entries.map((entry) => entry.trim()).filter(Boolean))];
}

const unescaped = (text: string): string =>
  text.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_escape, code?: string, character?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : String(character),
  );

/** A last semicolon keeps an entry's own commas or brackets from being read as a list's. */
export function cellOf(list: string[]): string {
  const cell = list.join('; ');
  return BRACKETED.test(cell) || (list.length === 1 && cell.includes(',')) ? `${cell};` : cell;
}

/** A cell less what keeps it text in a spreadsheet, as in `="0412"` and `'0412`. */
function plain(cell: string): string {
  const text = cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\t\u00a0]/g, ' ')
    .trim();
  if (SQL_NULL.test(text)) return '';
  return (
    /^="(.*)"$/s.exec(text)?.[1] ?? text.replace(/^'(?=[\d=+\-@'＝＋－＠]|NULL$|\\N$)/, '')
  ).normalize();
}

const columnOf = (name: string): Column | undefined =>
  ALIASES.get(name.toLowerCase().replace(/[\s_*-]/g, ''));

/** The row, and the delimiter, that give the most known columns. */
function findHeader(text: string): { delimiter: string; at: number; names: string[] } {
  const candidates = DELIMITERS.flatMap((delimiter) =>
    recordsOf(text.slice(0, MOST_ROW_LENGTH), {
      delimiter,
      to: HEADER_WITHIN,
      skip_records_with_error: true,
    }).map((values, at) => {
      const names = values.map(plain);
      return { delimiter, at, names, known: new Set(names.map(columnOf).filter(Boolean)).size };
    }),
  );
  const [best] = candidates.sort((a, b) => b.known - a.known || a.at - b.at);
  if (best?.known) return best;
  return refuse(`There is no header row with the columns ${REQUIRED.join(', ')}.`);
}

function checkHeader(columns: (Column | undefined)[], row: number): void {
  const missing = REQUIRED.filter((column) => !columns.includes(column));
  const twice = COLUMNS.filter((column) => columns.indexOf(column) !== columns.lastIndexOf(column));
  const faults = [
    ...missing.map((column) => ({ row, column, detail: `There is no column "${column}".` })),
    ...twice.map((column) => ({ row, column, detail: `The column "${column}" is there twice.` })),
  ];
  if (faults.length > 0) throw refusal(faults);
}

function recordsOf(
  text: string,
  options: { delimiter: string; to: number; skip_records_with_error?: boolean },
): string[][] {
  try {
    return parse(text, {
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      trim: options.delimiter !== '\t',
      max_record_size: MOST_ROW_LENGTH,
      ...options,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const detail =
      error.code === 'CSV_MAX_RECORD_SIZE'
        ? `This row is longer than ${MOST_ROW_LENGTH} characters, or a quote in it is not closed.`
        : 'A quote in this row is not closed.';
    return refuse(detail, Number(error.records) + 1);
  }
}
