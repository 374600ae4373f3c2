/** Shares the width of the paper among the columns of a table. All sizes are in dots. */

export interface ColumnDemand {
  /** What the document asks for, or undefined for "*". */
  asked: number | undefined;
  /** One character. */
  pitch: number;
  /** Its widest cell, unwrapped. This and the next take a pass over every row. */
  content: () => number;
  longestWord: () => number;
}

/** The characters that a "*" column keeps, if its words need them, however wide the others are. */
const READABLE = 8;

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

export function columnWidths(
  columns: ColumnDemand[],
  room: number,
): { widths: number[]; shrunk: boolean } {
  const stars = columns.filter(({ asked }) => asked === undefined);
  const left = room - sum(columns.map(({ asked }) => asked ?? 0));
  // The usual table has one "*" column, and room for it.
  if (stars.length === 1 && stars.every(({ pitch }) => left >= READABLE * pitch)) {
    return { widths: columns.map(({ asked }) => asked ?? left), shrunk: false };
  }
  const share = left / stars.length;
  const least = ({ pitch, longestWord }: ColumnDemand): number =>
    share >= READABLE * pitch ? pitch : Math.max(pitch, Math.min(longestWord(), READABLE * pitch));

  const oneLine = (star: ColumnDemand): number => star.content() + star.pitch;
  // Equal shares, unless unequal ones would put every cell on one line, or keep words whole.
  const unwrapped = [
    (star: ColumnDemand) => Math.max(oneLine(star), share),
    (star: ColumnDemand) => (star === columns.at(-1) ? star.content() : oneLine(star)),
  ];
  const wrapped = [(star: ColumnDemand) => Math.max(least(star), share), least];
  const plans = stars.length > 1 ? [...unwrapped, ...wrapped] : wrapped;
  for (const plan of plans) {
    const widths = columns.map((column) => column.asked ?? wholeCharacters(plan(column), column));
    if (sum(widths) <= room) return { widths: grow(columns, widths, room), shrunk: false };
  }
  const widths = columns.map((column) => column.asked ?? least(column));
  return { widths: shrink(columns, widths, room), shrunk: true };
}

function wholeCharacters(dots: number, { pitch }: ColumnDemand): number {
  return Math.max(1, Math.floor(dots / pitch)) * pitch;
}

/** Gives what is left to the "*" columns: a character at a time to the narrowest, then the odd dots. */
function grow(columns: ColumnDemand[], widths: number[], room: number): number[] {
  const stars = columns
    .map(({ pitch }, index) => ({ index, pitch, width: widths[index] ?? 0 }))
    .filter(({ index }) => columns[index]?.asked === undefined);
  for (let spare = room - sum(widths); spare > 0 && stars.length > 0;) {
    const narrowest = stars.reduce((a, b) => (b.width < a.width ? b : a));
    const step = stars.length === 1 ? spare : Math.min(spare, narrowest.pitch);
    widths[narrowest.index] = narrowest.width += step;
    spare -= step;
  }
  return widths;
}

/** Takes first the room that cells do not use, then room between words, and last cuts into words. */
function shrink(columns: ColumnDemand[], widths: number[], room: number): number[] {
  const floors: ((column: ColumnDemand) => number)[] = [
    ({ content, pitch }) => content() + pitch,
    ({ longestWord, pitch }) => Math.max(longestWord(), pitch),
    ({ pitch }) => pitch,
    () => 1,
  ];
  const sized = columns.map((column, index) => ({ column, width: widths[index] ?? 0, floor: 0 }));
  let excess = sum(widths) - room;
  for (const floor of floors) {
    for (const entry of sized) entry.floor = floor(entry.column);
    while (excess > 0) {
      const loosest = sized.reduce((a, b) => (b.width - b.floor > a.width - a.floor ? b : a));
      const slack = loosest.width - loosest.floor;
      if (slack <= 0) break;
      const step = Math.min(excess, slack, loosest.column.pitch, Math.ceil(loosest.width / 2));
      loosest.width -= step;
      excess -= step;
    }
  }
  return sized.map(({ width }) => width);
}
