/** Chooses the shape and size of a PDF417, Data Matrix or Aztec code for a width of paper. */
import type { BlockOf } from '@tearbar/document';
import type { Symbology2d } from '@tearbar/escpos';
import type { Bitmap } from '../bitmap';
import { refuse } from '../errors';
import type { PictureGrid } from '../picture-grid';
import { drawModules } from './draw';

export type Code2dBlock = BlockOf<'barcode'> & { symbology: Symbology2d };

/** With the size of module that it should have, and the least that it may have. */
type SizedBlock = Code2dBlock & { width: number; smallest: number };

export interface Code2dPlan {
  /** One dot to a module. */
  modules: Bitmap;
  /** A picture's dots in a module. */
  size: number;
  /** The functions of `GS ( k` by which a printer makes the same code, unless it could not. */
  settings?: Record<number, number[]>;
}

export const NAMES = { pdf417: 'PDF417', datamatrix: 'Data Matrix', aztec: 'Aztec' };

/** A code is never reduced below this, since single dots run together. */
const RELIABLE_SIZE = 2;
/** In an impact printer's dots, a smaller Data Matrix has rows too uneven to scan. */
const COARSE_DATA_MATRIX_SIZE = 3;
/**
 * A printer packs the data in its own way, and skips without a word a code that then turns out too
 * large. So it makes only those that would still fit if they were this much wider or taller.
 */
const HEADROOM = 1.5;
/** In dots: an Epson prints nothing taller. */
const TALLEST_NATIVE = 831;

const MATRIX = { defaultSize: 5, mostModules: 144, aztecEcc: 23 };
const PDF417 = {
  defaultSize: 3,
  largestNativeSize: 8,
  rowHeight: 3,
  /** Modules in a row: of start, stop and the row indicators, and of each data column. */
  frame: 69,
  column: 17,
  mostColumns: 30,
  mostRows: 90,
  mostCodewords: 928,
};

export function planCode2d(
  block: Code2dBlock,
  data: Buffer,
  grid: PictureGrid,
  pointer: string,
): Code2dPlan {
  const isPdf417 = block.symbology === 'pdf417';
  const asked = grid.moduleFor(block.width ?? (isPdf417 ? PDF417 : MATRIX).defaultSize);
  const needsMore = grid.coarse && block.symbology === 'datamatrix';
  const smallest = needsMore ? COARSE_DATA_MATRIX_SIZE : Math.min(asked, RELIABLE_SIZE);
  const sized = { ...block, width: Math.max(asked, smallest), smallest };
  return (isPdf417 ? planPdf417 : planMatrix)(sized, data, grid.width, `${pointer}/data`);
}

function refuseAsTooMuch({ symbology, ecc }: Code2dBlock, data: Buffer, pointer: string): never {
  const level = ecc === undefined ? '' : ` with "ecc" ${ecc}`;
  const message = `The data has ${data.length} bytes, which no ${NAMES[symbology]} code holds${level}.`;
  refuse('invalid-barcode', pointer, message);
}

function refuseAsTooWide({ symbology }: Code2dBlock, paper: number, pointer: string): never {
  const message = `At its smallest, the ${NAMES[symbology]} code is wider than the paper's ${paper} dots.`;
  refuse('code-too-wide', pointer, message);
}

function planMatrix(block: SizedBlock, data: Buffer, paper: number, pointer: string): Code2dPlan {
  const { symbology, ecc = MATRIX.aztecEcc, width: wanted } = block;
  const isAztec = symbology === 'aztec';
  const modules =
    (isAztec
      ? drawModules('azteccode', data, { format: 'full', eclevel: ecc })
      : drawModules('datamatrix', data, { format: 'square' })) ??
    refuseAsTooMuch(block, data, pointer);
  const size = Math.min(wanted, Math.floor(paper / modules.width));
  if (size < block.smallest) refuseAsTooWide(block, paper, pointer);

  const mostModules = Math.min(MATRIX.mostModules, Math.min(paper, TALLEST_NATIVE) / size);
  if (size < RELIABLE_SIZE || modules.width * HEADROOM > mostModules) return { modules, size };
  // Function 66 asks for a full-range or a square code, of the size that the data needs.
  return isAztec
    ? { modules, size, settings: { 66: [0, 0], 67: [size], 69: [ecc] } }
    : { modules, size, settings: { 66: [0, 0, 0], 67: [size] } };
}

/** The least that the standard advises for so much data. */
const pdf417Level = (bytes: number): number =>
  2 + [40, 160, 320].filter((most) => bytes > most).length;

function planPdf417(block: SizedBlock, data: Buffer, paper: number, pointer: string): Code2dPlan {
  const { frame, column, mostColumns, mostRows, mostCodewords } = PDF417;
  const {
    ecc = pdf417Level(data.length),
    rowHeight = PDF417.rowHeight,
    width: wanted,
    smallest,
  } = block;
  const withColumns = (columns: number): Bitmap | undefined =>
    drawModules('pdf417', data, { columns, eclevel: ecc, fixedeclevel: true, rowmult: rowHeight });

  // With 0 the encoder picks the columns. They may leave part of the largest codes unfilled.
  const usual = withColumns(0) ?? withColumns(mostColumns - 1);
  if (!usual) refuseAsTooMuch(block, data, pointer);
  const usualColumns = (usual.width - frame) / column;
  const asked = block.columns ?? usualColumns;
  const columnsAt = (size: number): number => Math.floor((paper / size - frame) / column);

  for (let size = wanted; size >= smallest; size--) {
    const givesUpColumns = block.columns === undefined || size === smallest;
    const columns = givesUpColumns ? Math.min(asked, columnsAt(size)) : asked;
    if (columns < 1 || columns > columnsAt(size)) continue;
    const modules = columns === usualColumns ? usual : withColumns(columns);
    if (!modules) continue;

    const rows = (modules.height / rowHeight) * HEADROOM;
    const isNative =
      size >= RELIABLE_SIZE &&
      size <= PDF417.largestNativeSize &&
      rows <= Math.min(mostRows, mostCodewords / columns, TALLEST_NATIVE / rowHeight / size);
    if (!isNative) return { modules, size };
    // Columns, rows as needed, module, row height, level of correction, and not truncated.
    const settings = { 65: [columns], 66: [0], 67: [size], 68: [rowHeight], 69: [48, 48 + ecc] };
    return { modules, size, settings: { ...settings, 70: [0] } };
  }

  if (asked <= columnsAt(smallest) && block.columns !== undefined) {
    const message = `The data needs more than ${mostRows} rows of ${asked} columns. Give it more columns.`;
    refuse('invalid-barcode', pointer, message);
  }
  // Too many rows for narrow paper: sideways, the roll has room for any number of columns.
  const sideways = usual.height * smallest <= paper ? usual : withColumns(mostColumns - 1);
  if (!sideways || sideways.height * smallest > paper) refuseAsTooWide(block, paper, pointer);
  return { modules: sideways.turned(1), size: smallest };
}
