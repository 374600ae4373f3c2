/** Tickets whose every line says which job it belongs to, and how to read them back off paper. */
import type { BadEnding } from './bad-endings';

export interface NumberedJob {
  number: number;
  printer: string;
  /** How many lines its ticket has. */
  lines: number;
  copies: number;
  opensDrawer: boolean;
  /** How its raw bytes end, if not as they should. */
  ending?: BadEnding;
}

export const linesOf = ({ number, lines }: Pick<NumberedJob, 'number' | 'lines'>): string[] =>
  Array.from({ length: lines }, (_, i) => `job ${number} line ${i + 1} of ${lines}`);

/** An unbroken run of one job's lines. */
export interface Printout {
  number: number;
  /** The first and the last line in it, counted from 1. */
  from: number;
  to: number;
  whole: boolean;
  /** Whether a mark stands above it. */
  marked: boolean;
  /** The other job whose lines are above it on the same cut of paper. */
  below?: number;
  /** The row of the paper's text in which it starts. */
  row: number;
}

export interface GarbledLine {
  text: string;
  row: number;
}

const LINE = /^job (\d+) line (\d+) of (\d+)$/;
const MARK = /POSSIBLE|DUPLICATE|REROUTED|^FROM|^printer\d+$/;
/** Each mark stands between two rows of stars. */
const STARS = /^\*+$/;
/** What becomes of a raw job's unfinished picture. */
const PICTURE = /^\[image 8x\d+\]$/;

/** Reads the virtual printer's text. Any line that no ticket holds is returned as garbled. */
export function readPaper(paper: string): { printouts: Printout[]; garbled: GarbledLine[] } {
  const printouts: Printout[] = [];
  const garbled: GarbledLine[] = [];
  let open: Printout | undefined;
  let starRows = 0;

  for (const [row, untrimmed] of paper.split('\n').entries()) {
    const text = untrimmed.trim();
    const [number, line, lines] = LINE.exec(text)?.slice(1).map(Number) ?? [];
    if (number === undefined || line === undefined) {
      if (text === '[cut]') [open, starRows] = [undefined, 0];
      else if (STARS.test(text)) starRows++;
      else if (text !== '' && !MARK.test(text) && !PICTURE.test(text)) garbled.push({ text, row });
      continue;
    }
    if (open?.number !== number || open.to !== line - 1) {
      const below = open?.number === number ? undefined : open?.number;
      // With no cut between them, the first mark below a marked ticket is that ticket's own.
      const marked = starRows > (open?.marked && open.whole ? 2 : 0);
      open = { number, from: line, to: line, whole: false, marked, below, row };
      printouts.push(open);
    }
    Object.assign(open, { to: line, whole: open.from === 1 && line === lines });
    starRows = 0;
  }
  return { printouts, garbled };
}
