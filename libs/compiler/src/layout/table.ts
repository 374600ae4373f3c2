import type { Align, BlockOf, Cell } from '@tearbar/document';
import type { LayoutContext } from '../context';
import { lazy } from '../lazy';
import { paragraphsOf, plainRun } from '../text/paragraphs';
import { type Paragraph, type TextRun, widthOf } from '../text/run';
import { heightOf, pitchOf, plainStyle, restyle, type Style } from '../text/style';
import { longestWord, wrap, wrapPlain } from '../text/wrap';
import { columnWidths } from './columns';
import { type TextLine, offsetOf } from './items';
import { areaOf, lineOf, place } from './lines';

type Table = BlockOf<'table'>;

interface CellContent {
  paragraphs: Paragraph[];
  align: Align;
  /** Of its widest paragraph, unwrapped. */
  width: number;
  pointer: string;
}

interface TableColumn {
  width: number | '*' | undefined;
  pitch: number;
  /** Of its cell in a row. A right-to-left table has its columns in the other order. */
  index: number;
  style: Style;
  align: Align;
  cellAt: (row: number) => CellContent;
}

interface ColumnBox {
  left: number;
  width: number;
  pitch: number;
}

const most = <T>(items: T[], size: (item: T, index: number) => number): number =>
  items.reduce((most, item, index) => Math.max(most, size(item, index)), 0);

const longestWordOf = (cell: CellContent): number => most(cell.paragraphs, longestWord);

export function layOutTable(
  table: Table,
  context: LayoutContext,
  pointer: string,
): Iterable<TextLine> {
  const lines = linesOfTable(table, context, pointer);
  return table.upsideDown ? [...lines].reverse() : lines;
}

/** A row at a time, so that nothing is kept of the rows that are done. */
function* linesOfTable(table: Table, context: LayoutContext, pointer: string): Generator<TextLine> {
  const style = restyle(plainStyle, table, context.model);
  const rightToLeft = table.direction === 'rtl';
  const columns = table.columns.map((column, index): TableColumn => {
    const align = column.align ?? table.align ?? (rightToLeft ? 'right' : 'left');
    const own = restyle(style, column, context.model);
    const cellAt = (row: number): CellContent => {
      const cell = table.rows[row]?.[index] ?? '';
      return contentOf(cell, own, align, table, context, `${pointer}/rows/${row}/${index}`);
    };
    return {
      width: column.width,
      pitch: pitchOf(own, context.model),
      index,
      style: own,
      align,
      cellAt,
    };
  });
  if (rightToLeft) columns.reverse();
  const boxes = boxesOf(table, columns, context, pointer);

  for (let row = 0; row < table.rows.length; row++) {
    const lines =
      linesOfPlainRow(row, columns, boxes, table, context) ??
      linesOfRow(
        columns.map(({ cellAt }) => cellAt(row)),
        boxes,
        table,
        context,
      );
    for (const line of lines) {
      line.height ||= heightOf(style, context.model);
      yield line;
    }
  }
}

/**
 * Most rows are plain strings that stay clear of their neighbours, and need no analysis. For any
 * other row this is undefined.
 */
function linesOfPlainRow(
  row: number,
  columns: TableColumn[],
  boxes: ColumnBox[],
  table: Table,
  context: LayoutContext,
): TextLine[] | undefined {
  const cells = table.rows[row] as Cell[];
  const lines = [lineOf(table)];
  /** Whether the cell before may end at the left edge of this one. */
  let mayTouch = false;
  for (let at = 0; at < columns.length; at++) {
    const { index, style, align } = columns[at] as TableColumn;
    const { left, width } = boxes[at] as ColumnBox;
    const text = cells[index] ?? '';
    if (text === '') {
      mayTouch = false;
      continue;
    }
    const whole = typeof text === 'string' && plainRun(text, style, table.direction, context);
    if (!whole || (mayTouch && (align === 'left' || whole.width >= width))) return undefined;
    mayTouch = table.gap === undefined && (align === 'right' || whole.width >= width);
    const wrapped = whole.width <= width ? [whole] : wrapPlain(whole, width);
    if (!wrapped) return undefined;
    for (let count = 0; count < wrapped.length; count++) {
      const run = wrapped[count] as TextRun;
      if (count === lines.length) lines.push(lineOf(table));
      const line = lines[count] as TextLine;
      line.runs.push({ x: left + offsetOf(align, run.width, width), run });
      line.height = Math.max(line.height, run.height);
    }
  }
  return lines;
}

function linesOfRow(
  cells: CellContent[],
  boxes: ColumnBox[],
  table: Table,
  context: LayoutContext,
): TextLine[] {
  const lines: TextLine[] = [];
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index] as CellContent;
    const box = boxes[index] as ColumnBox;
    const keepsApart = table.gap === undefined && startsAtEdge(cells[index + 1], boxes[index + 1]);
    const bounds = { width: widthFor(cell, box, keepsApart), pitch: box.pitch };
    let count = 0;
    for (const paragraph of cell.paragraphs) {
      for (const runs of wrap(paragraph, bounds, context, cell.pointer)) {
        if (count === lines.length) lines.push(lineOf(table));
        const x = box.left + offsetOf(cell.align, widthOf(runs), bounds.width);
        place(lines[count++] as TextLine, runs, x);
      }
    }
  }
  return lines;
}

function contentOf(
  cell: Cell,
  columnStyle: Style,
  align: Align,
  { direction }: Table,
  context: LayoutContext,
  pointer: string,
): CellContent {
  const styled = typeof cell === 'object' && !Array.isArray(cell);
  const style = styled ? restyle(columnStyle, cell, context.model) : columnStyle;
  const paragraphs = paragraphsOf(styled ? cell.text : cell, style, direction, context, pointer);
  let width = 0;
  for (const { runs } of paragraphs) width = Math.max(width, widthOf(runs));
  return { paragraphs, align: (styled && cell.align) || align, width, pointer };
}

function boxesOf(
  table: Table,
  columns: TableColumn[],
  context: LayoutContext,
  pointer: string,
): ColumnBox[] {
  const { model } = context;
  const area = areaOf(table, context, pointer);
  const gaps = columns.length - 1;
  const askedGap = (table.gap ?? 0) * pitchOf(restyle(plainStyle, table, model), model);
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
    const box = { left, width: widths[index] ?? 0, pitch };
    left += box.width + gap;
    return box;
  });
}

/** Whether a cell's text starts at the left edge of its column, where its neighbour's may end. */
function startsAtEdge(cell: CellContent | undefined, box: ColumnBox | undefined): boolean {
  if (!cell || !box || cell.width === 0) return false;
  return cell.align === 'left' || cell.width >= box.width;
}

/** A cell that would run into the next gives up a character, if that cuts no word. */
function widthFor(cell: CellContent, { width, pitch }: ColumnBox, keepsApart: boolean): number {
  const touches = keepsApart && cell.width > 0 && (cell.width >= width || cell.align === 'right');
  return touches && longestWordOf(cell) <= width - pitch ? width - pitch : width;
}
