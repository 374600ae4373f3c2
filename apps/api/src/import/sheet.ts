/** The chain's file as CSV: as spreadsheets save it, and as they can safely open it. */
import { CsvError, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { type Cells, type Column, COLUMNS } from './columns';
import { refuse } from './issues';
import {
  findHeader,
  HEADER_WITHIN,
  MOST_ROWS,
  needsApostrophe,
  refuseHeaderless,
  refuseLength,
  type Table,
  tableOf,
} from './table';

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_ROW_LENGTH = 100_000;

/** What a spreadsheet would run as a formula. */
const RISKY = /^[=+\-@＝＋－＠]/;

/** A list as JSON or Python write it, and as PostgreSQL does. */
const BRACKETED = /^\[\s*(?:["'].*["']\s*)?\]$|^\{.*\}$/s;
const ENTRY = /\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|([^,]+))/g;

export function readSheet(whole: string): Table {
  // Excel hides this line, so it counts as no row.
  const text = whole.replace(/^"?sep=.*(\r\n?|\n)/i, '');
  if (text.trim() === '') refuse('The file is empty.');
  const start = text.slice(0, MOST_ROW_LENGTH);
  const [best] = DELIMITERS.flatMap((delimiter) => {
    const header = findHeader(
      recordsOf(start, { delimiter, to: HEADER_WITHIN, skip_records_with_error: true }),
    );
    return header ? { ...header, delimiter } : [];
  }).sort((a, b) => b.known - a.known || a.at - b.at);
  const { delimiter, ...header } = best ?? refuseHeaderless();

  const records = recordsOf(text, { delimiter, to: 2 * MOST_ROWS });
  if (records.length === 2 * MOST_ROWS) refuseLength();
  return tableOf(records, header, delimiter);
}

/** With the byte-order mark and the line ends that Excel needs. */
export function writeSheet(rows: Cells[], columns: readonly Column[] = COLUMNS): string {
  const safe = (cell = ''): string =>
    RISKY.test(cell) || needsApostrophe(cell) ? `'${cell}` : cell;
  // Where a spreadsheet parts cells at semicolons, a formula could start after one.
  return stringify(
    [[...columns], ...rows.map((cells) => columns.map((column) => safe(cells[column])))],
    {
      bom: true,
      record_delimiter: 'windows',
      quoted_match: /[;|]/,
    },
  );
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
