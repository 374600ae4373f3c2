import { Problem } from '../http/problem';

/** A fault in the file, or a warning about it. Rows count from 1, as a spreadsheet shows them. */
export interface Issue {
  row?: number;
  column?: string;
  detail: string;
}

const MOST_FAULTS = 200;

export function refusal(faults: Issue[]): Problem {
  const errors = faults.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0)).slice(0, MOST_FAULTS);
  const { row, detail } = errors[0] ?? {};
  const more = faults.length > 1 ? ` (and ${faults.length - 1} more)` : '';
  const first = `${row === undefined ? '' : `Row ${row}: `}${detail}${more}`;
  return new Problem(422, 'invalid-import', `Nothing was imported. ${first}`, errors);
}

export function refuse(detail: string, row?: number): never {
  throw refusal([{ row, detail }]);
}
