/** Tickets whose every line says which job it belongs to, and how to read them back off paper. */

export interface Order {
  number: number;
  printer: string;
  /** How many lines its ticket has. */
  lines: number;
  copies: number;
  opensDrawer: boolean;
}

export const linesOf = ({ number, lines }: Pick<Order, 'number' | 'lines'>): string[] =>
  Array.from({ length: lines }, (_, i) => `job ${number} line ${i + 1} of ${lines}`);

/** An unbroken run of one job's lines. */
export interface Piece {
  number: number;
  /** The first and the last line in it, counted from 1. */
  from: number;
  to: number;
  whole: boolean;
  /** Whether a mark stands above it. */
  marked: boolean;
  /** Whether another job's lines are above it on the same cut of paper. */
  sharesPaper: boolean;
}

const LINE = /^job (\d+) line (\d+) of (\d+)$/;
const MARK = /POSSIBLE|DUPLICATE|REROUTED|^FROM|^printer\d+$/;
/** Each mark stands between two rows of stars. */
const STARS = /^\*+$/;

/** Reads the virtual printer's text. Any line that no ticket holds is returned as garbled. */
export function readPaper(text: string): { pieces: Piece[]; garbled: string[] } {
  const pieces: Piece[] = [];
  const garbled: string[] = [];
  let open: Piece | undefined;
  let above: number | undefined;
  let starRows = 0;

  for (const row of text.split('\n').map((each) => each.trim())) {
    const [number, line, lines] = LINE.exec(row)?.slice(1).map(Number) ?? [];
    if (number === undefined || line === undefined) {
      if (row === '[cut]') [open, above, starRows] = [undefined, undefined, 0];
      else if (STARS.test(row)) starRows++;
      else if (row !== '' && !MARK.test(row)) garbled.push(row);
      continue;
    }
    if (open?.number !== number || open.to !== line - 1) {
      const sharesPaper = above !== undefined && above !== number;
      // With no cut between them, the first mark below a marked ticket is that ticket's own.
      const marked = starRows > (open?.marked && open.whole ? 2 : 0);
      open = { number, from: line, to: line, whole: false, marked, sharesPaper };
      pieces.push(open);
    }
    Object.assign(open, { to: line, whole: open.from === 1 && line === lines });
    [above, starRows] = [number, 0];
  }
  return { pieces, garbled };
}
