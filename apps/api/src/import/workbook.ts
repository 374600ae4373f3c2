/** Finds the chain's table in an .xlsx workbook. */
import { messageOf } from '@tearbar/runtime';
import { Problem } from '../http/problem';
import { refuse } from './issues';
import {
  findHeader,
  type Header,
  headerFaults,
  listsPrinters,
  refuseHeaderless,
  type Table,
  tableOf,
  type Value,
} from './table';
import { readCells } from './workbook-cells';
import { sheetsIn, unpack } from './workbook-parts';

interface Candidate {
  name: string;
  records: Value[][];
  header: Header;
}

const quoted = (sheets: { name: string }[]): string =>
  sheets.map(({ name }) => JSON.stringify(name)).join(', ');

/** The sheets that have a header: the one that is `wanted`, or else all that are not hidden. */
async function candidatesIn(file: Buffer, wanted?: string): Promise<Candidate[]> {
  const parts = unpack(file);
  const all = sheetsIn(parts);
  const sheets = all.filter(({ name, isHidden }) =>
    wanted === undefined ? !isHidden : name.trim().toLowerCase() === wanted.trim().toLowerCase(),
  );
  if (wanted !== undefined && sheets.length === 0) {
    refuse(`There is no sheet ${JSON.stringify(wanted)}. The workbook has ${quoted(all)}.`);
  }
  const candidates: Candidate[] = [];
  for (const sheet of sheets) {
    const records = await readCells(
      parts,
      sheet,
      all.filter((other) => other !== sheet),
    );
    const header = findHeader(records);
    if (header) candidates.push({ name: sheet.name, records, header });
  }
  return candidates;
}

/** Of several tables, one may be an old copy, so none is guessed. */
function severalSheets(sheets: Candidate[]): Problem {
  const detail = `Nothing was imported. The sheets ${quoted(sheets)} can each be imported. Name one as the sheet.`;
  const choices = sheets.map(({ name }) => ({ parameter: 'sheet', detail: name }));
  return new Problem(422, 'several-sheets', detail, choices);
}

export async function readWorkbook(
  file: Buffer,
  wanted?: string,
): Promise<Table & { sheet: string }> {
  const candidates = await candidatesIn(file, wanted).catch((error: unknown) => {
    if (error instanceof Problem) throw error;
    return refuse(
      `This workbook is damaged (${messageOf(error).slice(0, 200)}). Open it, and save it again.`,
    );
  });
  const usable = candidates.filter(({ header }) => headerFaults(header).length === 0);
  if (usable.length > 1) throw severalSheets(usable);

  const [best] =
    usable.length > 0 ? usable : candidates.toSorted((a, b) => b.header.known - a.header.known);
  const { name, records, header } = best ?? refuseHeaderless();
  const { rows, warnings } = tableOf(records, header);
  // A sheet whose header has a slip in it should not go unnoticed.
  const unread = candidates
    .filter((other) => other !== best && other.header.known > 1 && listsPrinters(other.header))
    .map((other) => ({
      detail: `The sheet ${quoted([other])} was not read. ${headerFaults(other.header)[0]?.detail}`,
    }));
  return { sheet: name, rows, warnings: [...unread, ...warnings] };
}
