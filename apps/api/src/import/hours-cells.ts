/** A row's opening hours, from whichever of their columns the file has. */
import {
  ALL_DAY,
  DAY_NAMES,
  formatWeek,
  HoursError,
  parseDay,
  parseWeek,
} from '../stores/hours-text';
import { DAYS, type Hours } from '../stores/store-fields';
import { type Cells, type Column, HOURS_COLUMNS } from './columns';

export class HoursFault extends Error {
  constructor(
    readonly column: Column,
    detail: string,
  ) {
    super(detail);
  }
}

/** The text of a column of periods, or of the pair of times that stands in for it. */
function read<T>(
  cells: Cells,
  [whole, opens, closes]: [Column, Column, Column],
  parse: (text: string) => T,
): T | undefined {
  const [text, from, until] = [cells[whole], cells[opens], cells[closes]];
  if (text && (from || until))
    throw new HoursFault(whole, `Fill in this cell, or "${opens}" and "${closes}", but not both.`);
  // A word such as "closed" stands in the first cell of a pair, or in both.
  const isWord = from && !/^\d/.test(from) && (!until || until === from);
  if (!isWord && !from !== !until)
    throw new HoursFault(from ? closes : opens, 'This cell is empty.');
  const written = text || (isWord ? from : from && `${from}-${until}`);
  try {
    return written ? parse(written) : undefined;
  } catch (error) {
    throw error instanceof HoursError ? new HoursFault(text ? whole : opens, error.message) : error;
  }
}

/** As `formatWeek` writes them. It is "" if their cells are empty, and undefined if the file has none. */
export function hoursIn(cells: Cells): string | undefined {
  if (cells.hours === undefined && !HOURS_COLUMNS.some((column) => column in cells))
    return undefined;
  const week = read(cells, ['hours', 'opens', 'closes'], parseWeek);
  const days = DAY_NAMES.map((day) =>
    read(cells, [day, `${day} opens`, `${day} closes`], parseDay),
  );
  if (!days.some(Boolean)) return week === undefined ? '' : formatWeek(week);
  const hours: Hours = Object.fromEntries(
    DAYS.map((day, at) => [day, days[at] ?? (week === null ? [ALL_DAY] : week?.[day])]),
  );
  return formatWeek(hours);
}

/** A day that a file does not mention could be closed or unchanged, so it has to mention them all. */
export function missingDay(cells: Cells): Column | undefined {
  const has = (day: (typeof DAY_NAMES)[number]): boolean => day in cells || `${day} opens` in cells;
  const needsAll = !('hours' in cells || 'opens' in cells) && DAY_NAMES.some(has);
  return needsAll ? DAY_NAMES.find((day) => !has(day)) : undefined;
}
