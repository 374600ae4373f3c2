/** The paper as text. */
import { Bitmap } from './bitmap';
import type { Mark, Row, Size } from './marks';

/** Stands for a picture, or a user-defined character, that shares a line with text. */
const INK = '▒';

/** One line, with gaps as spaces. Enlarged characters take one column, so that words stay whole. */
export function lineText(marks: readonly Mark[], defaultColumn: number): string {
  const cells = marks.flatMap((mark) =>
    mark.kind === 'text' && !mark.style.encoding ? mark.style.cell.width : [],
  );
  const column = cells.length ? cells.reduce((a, b) => Math.min(a, b)) : defaultColumn;
  let text = '';
  let columns = 0;
  let end = 0;
  for (const mark of withoutOverlaps(marks, column)) {
    const isNarrow = mark.kind === 'picture' && mark.width < defaultColumn;
    // A blank sliver only moves the print position.
    if (isNarrow && mark.bitmap.data.every((byte) => byte === 0)) continue;
    if (mark.x - end >= column / 2) {
      const spaces = Math.max(1, Math.round(mark.x / column) - columns);
      text += ' '.repeat(spaces);
      columns += spaces;
    }
    const shown =
      mark.kind === 'text' && !mark.glyph
        ? mark.text
        : INK.repeat(Math.max(1, Math.round(mark.width / column)));
    text += shown;
    columns += shown.length * (mark.kind === 'text' && mark.style.encoding ? 2 : 1);
    end = Math.max(end, mark.x + mark.width);
  }
  return text.trimEnd();
}

const byPosition = (a: Mark, b: Mark): number => a.x - b.x;

/** From left to right. Where passes lie over each other, what leaves no ink gives way. */
function withoutOverlaps(marks: readonly Mark[], column: number): Mark[] {
  const sorted = marks.toSorted(byPosition);
  const overlaps = sorted.some((mark, i) => (sorted[i + 1]?.x ?? Infinity) < mark.x + mark.width);
  if (!overlaps) return sorted;
  const cells = marks.flatMap((mark) => cellsOf(mark, column));
  const inked = cells.filter((cell) => cell.kind !== 'text' || cell.text !== ' ');
  const taken = new Set(inked.map(({ x }) => x));
  const spaces = cells.filter(({ x, width }) => {
    for (let dot = x - column + 1; dot < x + width; dot++) if (taken.has(dot)) return false;
    return taken.add(x);
  });
  return [...inked, ...spaces].sort(byPosition);
}

/** Each character, or each column of a picture that has ink, as a mark of its own. */
function cellsOf(mark: Mark, column: number): Mark[] {
  if (mark.kind === 'group') return [mark];
  if (mark.kind === 'text') {
    const width = mark.width / mark.text.length;
    return [...mark.text].map((text, i) => ({ ...mark, text, width, x: mark.x + i * width }));
  }
  const cells: Mark[] = [];
  const { bitmap, scaleX } = mark;
  for (let left = 0; left < mark.width; left += column) {
    const dots = Bitmap.from(Math.ceil(column / scaleX), bitmap.height, (x, y) =>
      bitmap.get(Math.floor(left / scaleX) + x, y),
    );
    if (dots.data.some(Boolean)) cells.push({ ...mark, x: mark.x + left, width: column });
  }
  return cells;
}

/** How a code shows. Control characters are escaped, since the text may go to a terminal. */
export function placeholder(kind: string, data: string): string {
  const hex = (character: string): string => character.charCodeAt(0).toString(16).padStart(2, '0');
  return `[${kind} ${data.replace(/\p{Cc}/gu, (character) => `\\x${hex(character)}`)}]`;
}

/** Lines that each end in a newline. Pictures with only feeds between them show as one. */
export function rowsText(rows: readonly Row[]): string {
  const lines: string[] = [];
  let picture: Size | undefined;
  let gap = 0;
  const endPicture = (): void => {
    if (picture) lines.push(placeholder('image', `${picture.width}x${picture.height}`));
    picture = undefined;
  };
  for (const row of rows) {
    if (row.picture) {
      picture = {
        width: Math.max(picture?.width ?? 0, row.picture.width),
        height: (picture ? picture.height + gap : 0) + row.picture.height,
      };
      gap = row.feed - row.picture.height;
    } else if (row.text === undefined) {
      gap += row.feed;
    } else {
      endPicture();
      lines.push(row.text);
    }
  }
  endPicture();
  return lines.length ? `${lines.join('\n')}\n` : '';
}
