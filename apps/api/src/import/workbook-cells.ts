/** One sheet of a workbook, as the text that its cells show. */
import { checkpoint } from '@tearbar/checkpoint';
import { zipSync } from 'fflate';
import { readSheet } from 'read-excel-file/universal';
import { refuse } from './issues';
import { failedFormula, type Value } from './table';
import { type Parts, type SheetPart, visitXml } from './workbook-parts';

/** Rows times columns, from A1 to the last cell that is filled. The library makes every one. */
const MOST_CELLS = 4_000_000;
const LAST_ROW = 2 ** 20;
const PARSED_BYTES_PER_MS = 10_000;
const DAY_MINUTES = 24 * 60;
/** A time with no date is a part of the first day of a workbook's calendar, of which there are two. */
const FIRST_DAYS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];

const UNCALCULATED = {
  fault:
    'Its formula has no saved value. Open the file in Excel or LibreOffice, and save it again.',
};

/** Both count from 0. */
type Place = [row: number, column: number];

/** What the library leaves out. It gives a failed formula as an empty cell, which would clear a setting. */
interface Survey {
  faults: [Place, Value][];
  /** The numbers whose format shows leading zeros, as `0000` does, with their digits. */
  padded: [Place, number][];
  merged: [first: Place, last: Place][];
  cells: number;
}

function placeOf(address = ''): Place {
  const [, letters = '', digits] = /^([A-Z]{1,3})(\d+)$/.exec(address) ?? [];
  if (!digits) throw new Error(`A cell has the address "${address.slice(0, 20)}".`);
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return [Number(digits) - 1, column - 1];
}

/** For each cell style, the number of digits that it fills up with zeros, or 0. */
function paddingsIn(parts: Parts): number[] {
  const formats = new Map<string | undefined, number>();
  const paddings: number[] = [];
  let inCellStyles = false;
  visitXml(parts['xl/styles.xml'], {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmt' && /^0{2,64}$/.test(formatCode))
        formats.set(numFmtId, formatCode.length);
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) paddings.push(formats.get(numFmtId) ?? 0);
    },
    close: (name) => void (inCellStyles &&= name !== 'cellXfs'),
  });
  return paddings;
}

function surveyOf(parts: Parts, path: string): Survey {
  const paddings = paddingsIn(parts);
  const survey: Survey = { faults: [], padded: [], merged: [], cells: 0 };
  let [rows, columns] = [0, 0];
  let cell: { r?: string; s?: string; t?: string } = {};
  let [hasFormula, inValue, value] = [false, false, ''];

  function endCell(): void {
    if (!hasFormula && !value) return;
    const [place, { t: type = 'n', s: style = 0 }] = [placeOf(cell.r), cell];
    const padding = paddings[Number(style)];
    if (type === 'e') survey.faults.push([place, failedFormula(value.slice(0, 20))]);
    // A formula whose value is "" has the type str.
    else if (!value && type !== 'str') survey.faults.push([place, UNCALCULATED]);
    else if (type === 'n' && padding) survey.padded.push([place, padding]);
    [rows, columns] = [Math.max(rows, place[0] + 1), Math.max(columns, place[1] + 1)];
  }

  visitXml(parts[path], {
    open(name, attributes) {
      if (name === 'c') [cell, hasFormula, value] = [attributes, false, ''];
      else if (name === 'f') hasFormula = true;
      else if (name === 'row' && Number(attributes.r) > LAST_ROW) survey.cells = Infinity;
      else if (name === 'mergeCell') {
        const [first, last = first] = attributes.ref?.split(':') ?? [];
        survey.merged.push([placeOf(first), placeOf(last)]);
      }
      inValue = name === 'v' || name === 't';
    },
    text: (text) => void (value += inValue ? text : ''),
    close(name) {
      inValue = false;
      if (name === 'c') endCell();
    },
  });
  return { ...survey, cells: Math.max(survey.cells, rows * columns) };
}

function timeOf(date: Date): Value {
  const minutes = FIRST_DAYS.map((first) => Math.round((+date - first) / 60_000)).find(
    (since) => since >= 0 && since < 2 * DAY_MINUTES,
  );
  if (minutes === undefined) {
    return {
      fault: 'A spreadsheet has made a date of this cell. Format it as text, and type it again.',
    };
  }
  // 26:00 is two in the morning.
  return minutes === DAY_MINUTES ? '24:00' : new Date(minutes * 60_000).toISOString().slice(11, 16);
}

function valueOf(cell: unknown): Value {
  if (cell instanceof Date) return timeOf(cell);
  // A spreadsheet shows 15 digits, and saves the noise of the 17th too.
  return String(typeof cell === 'number' ? Number(cell.toPrecision(15)) : (cell ?? ''));
}

/** Every row has the same length. `others` are the workbook's other sheets. */
export async function readCells(
  parts: Parts,
  sheet: SheetPart,
  others: SheetPart[],
): Promise<Value[][]> {
  const { faults, padded, merged, cells } = surveyOf(parts, sheet.path);
  if (cells > MOST_CELLS) {
    refuse(
      `The sheet "${sheet.name}" spans more than ${MOST_CELLS} cells. Delete what lies far from its table.`,
    );
  }
  // Packed again without compression, so that the library gets only what was counted and is needed.
  const needed = Object.entries(parts).filter(
    ([path]) => !others.some((other) => other.path === path),
  );
  const archive = zipSync(Object.fromEntries(needed), { level: 0 });
  checkpoint(archive.length / PARSED_BYTES_PER_MS);
  const rows = (await readSheet(new Blob([archive]), sheet.name)).map((row) => row.map(valueOf));

  const set = ([row, column]: Place, change: (value: Value) => Value): void => {
    const values = rows[row];
    if (values?.[column] !== undefined) values[column] = change(values[column]);
  };
  for (const [place, digits] of padded)
    set(place, (value) =>
      typeof value === 'string' && /^\d+$/.test(value) ? value.padStart(digits, '0') : value,
    );
  for (const [place, fault] of faults) set(place, () => fault);
  // A cell that is merged downwards speaks for each of its rows.
  for (const [[top, column], [bottom]] of merged) {
    checkpoint();
    for (let row = top + 1; row <= Math.min(bottom, rows.length); row++)
      set([row, column], () => rows[top]?.[column] ?? '');
  }
  return rows;
}
