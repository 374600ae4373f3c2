import type { Align, BlockOf, Cell } from '@tearbar/document';
import type { Context } from '../context';
import { lazy } from '../lazy';
import { paragraphsOf } from '../text/paragraphs';
import { type Paragraph, widthOf } from '../text/piece';
import { heightOf, pitchOf, plainStyle, restyle, type Style } from '../text/style';
import { longestWord, wrap } from '../text/wrap';
import { columnWidths } from './columns';
import { type Line, offsetOf } from './items';
import { areaOf, lineOf, place } from './lines';

type Table = BlockOf<'table'>;

interface Content {
  paragraphs: Paragraph[];
  align: Align;
  /** Of its widest paragraph, unwrapped. */
  width: number;
  pointer: string;
}

interface Column {
  width: number | '*' | undefined;
  pitch: number;
  cellAt: (row: number) => Content;
}

interface Slot {
  left: number;
  width: number;
  pitch: number;
}

const most = <T>(items: T[], size: (item: T, index: number) => number): number =>
  items.reduce((most, item, index) => Math.max(most, size(item, index)), 0);

const longestWordOf = (cell: Content): number => most(cell.paragraphs, longestWord);

export function layOutTable(table: Table, context: Context, pointer: string): Iterable<Line> {
  const lines = linesOfTable(table, context, pointer);
  return table.upsideDown ? [...lines].reverse() : lines;
}

/** A row at a time, so that nothing is kept of the rows that are done. */
function* linesOfTable(table: Table, context: Context, pointer: string): Generator<Line> {
  const style = restyle(plainStyle, table);
  const rightToLeft = table.direction === 'rtl';
  const columns = table.columns.map((column, index): Column => {
    const align = column.align ?? table.align ?? (rightToLeft ? 'right' : 'left');
    const own = restyle(style, column);
    const cellAt = (row: number): Content => {
      const cell = table.rows[row]?.[index] ?? '';
      return contentOf(cell, own, align, table, context, `${pointer}/rows/${row}/${index}`);
    };
    return { width: column.width, pitch: pitchOf(own, context.model), cellAt };
  });
  if (rightToLeft) columns.reverse();
  const slots = slotsOf(table, columns, context, pointer);

  for (let row = 0; row < table.rows.length; row++) {
    const cells = columns.map(({ cellAt }) => cellAt(row));
    const lines: Line[] = [];
    cells.forEach((cell, index) => {
      const slot = slots[index] as Slot;
      const keepsApart =
        table.gap === undefined && startsAtEdge(cells[index + 1], slots[index + 1]);
      const measure = { width: widthFor(cell, slot, keepsApart), pitch: slot.pitch };
      let count = 0;
      for (const paragraph of cell.paragraphs) {
        for (const pieces of wrap(paragraph, measure, context, cell.pointer)) {
          const x = slot.left + offsetOf(cell.align, widthOf(pieces), measure.width);
          place((lines[count++] ??= lineOf(table)), pieces, x);
        }
      }
    });
    for (const line of lines) {
      line.height ||= heightOf(style, context.model);
      yield line;
    }
  }
}

function contentOf(
  cell: Cell,
  columnStyle: Style,
  align: Align,
  { direction }: Table,
  context: Context,
  pointer: string,
): Content {
  const styled = typeof cell === 'object' && !Array.isArray(cell);
  const style = styled ? restyle(columnStyle, cell) : columnStyle;
  const paragraphs = paragraphsOf(styled ? cell.text : cell, style, direction, context, pointer);
  const width = most(paragraphs, ({ pieces }) => widthOf(pieces));
  return { paragraphs, align: (styled && cell.align) || align, width, pointer };
}

function slotsOf(table: Table, columns: Column[], context: Context, pointer: string): Slot[] {
  const { model } = context;
  const area = areaOf(table.margin, context, pointer);
  const gaps = columns.length - 1;
  const askedGap = (table.gap ?? 0) * pitchOf(restyle(plainStyle, table), model);
  const gap = Math.min(askedGap, Math.floor(area.width / 2 / gaps));

  const sized = columns.map(({ width, pitch, cellAt }) => ({
    pitch,
    asked: typeof width === 'number' ? width * pitch : undefined,
    content: lazy(() => most(table.rows, (_, row) => cellAt(row).width)),
    longestWord: lazy(() => most(table.rows, (_, row) => longestWordOf(cellAt(row)))),
  }));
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
function widthFor(cell: Content, { width, pitch }: Slot, keepsApart: boolean): number {
  const touches = keepsApart && cell.width > 0 && (cell.width >= width || cell.align === 'right');
  return touches && longestWordOf(cell) <= width - pitch ? width - pitch : width;
}
