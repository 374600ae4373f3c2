import type { Align, BlockOf, Cell } from '@tearbar/document';
import type { Context } from '../context';
import { lazy } from '../lazy';
import { paragraphsOf } from '../text/paragraphs';
import { type Paragraph, type Piece, widthOf } from '../text/piece';
import { heightOf, pitchOf, plainStyle, restyle, type Style } from '../text/style';
import { longestWord, wrap } from '../text/wrap';
import { columnWidths } from './columns';
import { type Line, offsetOf } from './items';
import { areaOf, emptyLine, place } from './lines';

type Table = BlockOf<'table'>;

interface Content {
  paragraphs: Paragraph[];
  align: Align;
  /** Of its widest paragraph, unwrapped. */
  width: number;
  pointer: string;
}

interface Slot {
  left: number;
  width: number;
  pitch: number;
}

const most = <T>(items: T[], size: (item: T) => number): number =>
  items.reduce((most, item) => Math.max(most, size(item)), 0);

const longestWordOf = (cell: Content | undefined): number =>
  cell ? most(cell.paragraphs, longestWord) : 0;

export function layOutTable(table: Table, context: Context, pointer: string): Line[] {
  const style = restyle(plainStyle, table);
  const mirror = <T>(items: T[]): T[] => (table.direction === 'rtl' ? items.reverse() : items);
  const start = table.direction === 'rtl' ? 'right' : 'left';
  const columns = table.columns.map((column) => ({
    width: column.width,
    style: restyle(style, column),
    align: column.align ?? table.align ?? start,
  }));
  const rows = table.rows.map((row, r) =>
    mirror(
      columns.map((column, c) =>
        contentOf(row[c] ?? '', column, table, context, `${pointer}/rows/${r}/${c}`),
      ),
    ),
  );
  const slots = slotsOf(table, mirror(columns), rows, context, pointer);

  const lines: Line[] = [];
  for (const cells of rows) {
    const rowStart = lines.length;
    cells.forEach((cell, index) => {
      const slot = slots[index] as Slot;
      const keepsApart =
        table.gap === undefined && startsAtEdge(cells[index + 1], slots[index + 1]);
      linesOf(cell, slot, keepsApart, context).forEach((pieces, offset) => {
        const line = (lines[rowStart + offset] ??= emptyLine(table));
        place(line, pieces.pieces, pieces.x);
      });
    });
  }
  for (const line of lines) line.height ||= heightOf(style, context.model);
  return table.upsideDown ? lines.reverse() : lines;
}

function contentOf(
  cell: Cell,
  column: { style: Style; align: Align },
  { direction }: Table,
  context: Context,
  pointer: string,
): Content {
  const styled = typeof cell === 'object' && !Array.isArray(cell);
  const style = styled ? restyle(column.style, cell) : column.style;
  const paragraphs = paragraphsOf(styled ? cell.text : cell, style, direction, context, pointer);
  const width = most(paragraphs, ({ pieces }) => widthOf(pieces));
  return { paragraphs, align: (styled && cell.align) || column.align, width, pointer };
}

function slotsOf(
  table: Table,
  columns: { width: number | '*' | undefined; style: Style }[],
  rows: Content[][],
  context: Context,
  pointer: string,
): Slot[] {
  const { model } = context;
  const area = areaOf(table.margin, context, pointer);
  const gaps = columns.length - 1;
  const askedGap = (table.gap ?? 0) * pitchOf(restyle(plainStyle, table), model);
  const gap = Math.min(askedGap, Math.floor(area.width / 2 / gaps));

  const sized = columns.map(({ width, style }, index) => {
    const pitch = pitchOf(style, model);
    return {
      pitch,
      asked: typeof width === 'number' ? width * pitch : undefined,
      content: most(rows, (row) => row[index]?.width ?? 0),
      longestWord: lazy(() => most(rows, (row) => longestWordOf(row[index]))),
    };
  });
  const { widths, shrunk } = columnWidths(sized, area.width - gap * gaps);
  if (shrunk || gap < askedGap) {
    const message = `The columns do not fit in ${area.width} dots, and were narrowed.`;
    context.warnings.add('columns-shrunk', `${pointer}/columns`, message);
  }

  const used = widths.reduce((total, width) => total + width, gap * gaps);
  let left = area.left + (table.direction === 'rtl' ? area.width - used : 0);
  return sized.map(({ pitch }, index) => {
    const slot = { left, width: widths[index] ?? 0, pitch };
    left += slot.width + gap;
    return slot;
  });
}

/** Whether a cell's text starts at the left edge of its column, where its neighbour's may end. */
function startsAtEdge(cell: Content | undefined, slot: Slot | undefined): boolean {
  if (!cell || !slot || cell.width === 0) return false;
  return cell.align === 'left' || cell.width >= slot.width;
}

/** A cell that would run into the next gives up a character, if that cuts no word. */
function linesOf(
  cell: Content,
  { left, width, pitch }: Slot,
  keepsApart: boolean,
  context: Context,
): { x: number; pieces: Piece[] }[] {
  const touches = keepsApart && cell.width > 0 && (cell.width >= width || cell.align === 'right');
  if (touches && longestWordOf(cell) <= width - pitch) width -= pitch;
  const lines = [];
  for (const paragraph of cell.paragraphs) {
    for (const pieces of wrap(paragraph, { width, pitch }, context, cell.pointer)) {
      lines.push({ x: left + offsetOf(cell.align, widthOf(pieces), width), pieces });
    }
  }
  return lines;
}
