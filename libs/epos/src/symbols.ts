/** Two-dimensional codes: as blocks where documents have the kind, and otherwise as dots. */
import { isUtf8 } from 'node:buffer';
import type { Align, BlockOf } from '@tearbar/document';
import { Bitmap, bwip, CodeError, type Mark, pictureMark } from '@tearbar/emulator/layout';
import iconv from 'iconv-lite';
import { codeBytes } from './barcodes';
import type { ElementOf } from './elements';

/** A `symbol` element, with the printer's default for each setting that is absent or out of range. */
export interface Code2d {
  type: ElementOf<'symbol'>['type'];
  data: Uint8Array;
  /** Dots in a module. */
  module: number;
  qrLevel: 'L' | 'M' | 'Q' | 'H';
  /** A PDF417's level, or an Aztec code's percentage. */
  ecc?: number;
  /** In modules. */
  rowHeight?: number;
  /** A PDF417's columns, or a stacked DataBar's greatest width in dots. */
  size?: number;
}

const inRange = (value: number, min: number, max: number): number | undefined =>
  value >= min && value <= max ? value : undefined;

const JAPANESE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

export function code2dOf({
  type,
  content,
  level,
  width,
  height,
  size,
}: ElementOf<'symbol'>): Code2d {
  const shiftJis = (text: string): Buffer => iconv.encode(text, 'shift_jis');
  const isKanji =
    type.startsWith('qrcode') &&
    JAPANESE.test(content) &&
    iconv.decode(shiftJis(content), 'shift_jis') === content;
  const data = codeBytes(content, isKanji ? shiftJis : undefined);
  const grade = level.replace('level_', '');
  const qrLevel = (['L', 'Q', 'H'] as const).find((each) => each === grade.toUpperCase()) ?? 'M';
  const code = { type, data, qrLevel, module: inRange(width, 2, 16) ?? 3 } as const;

  if (type.startsWith('pdf417')) {
    const [ecc, rowHeight] = [inRange(Number(grade), 0, 8) ?? 1, inRange(height, 2, 8) ?? 3];
    return { ...code, ecc, rowHeight, size: inRange(size, 1, 30) };
  }
  if (type.startsWith('azteccode')) return { ...code, ecc: inRange(Number(grade), 5, 95) ?? 23 };
  if (type.startsWith('gs1'))
    return { ...code, module: inRange(width, 2, 8) ?? 2, size: inRange(size, 106, 0xffff) };
  return code;
}

export function symbolBlock(code: Code2d, align: Align): BlockOf<'qr' | 'barcode'> | undefined {
  const { type, module: width, qrLevel, ecc, rowHeight, size: columns } = code;
  const bytes = Buffer.from(code.data);
  const content = isUtf8(bytes)
    ? { data: bytes.toString(), align }
    : { data: bytes.toString('base64'), encoding: 'base64' as const, align };
  switch (type) {
    // No scanner needs model 1, and many cannot read it.
    case 'qrcode_model_1':
    case 'qrcode_model_2':
      return { type: 'qr', size: width, ecc: qrLevel, ...content };
    case 'pdf417_standard':
      return { type: 'barcode', symbology: 'pdf417', width, ecc, rowHeight, columns, ...content };
    case 'azteccode_fullrange':
      return { type: 'barcode', symbology: 'aztec', width, ecc, ...content };
    case 'datamatrix_square':
      return { type: 'barcode', symbology: 'datamatrix', width, ...content };
    default:
      return undefined;
  }
}

/** With smaller modules if need be. Throws a `CodeError` on data that is invalid, or too much. */
export function symbolMark(code: Code2d, room: number): Mark {
  if (code.type.startsWith('maxicode')) return pictureMark(maxiCode(code));
  const { pixs, pixx, pixy } = encoded(code, room);
  const module = Math.min(code.module, Math.floor(room / pixx));
  if (module < 2) throw new CodeError('it is too wide for the paper');
  const rowHeight = pixy / (pixs.length / pixx);
  const modules = Bitmap.from(pixx, pixy, (x, y) => pixs[Math.floor(y / rowHeight) * pixx + x]);
  return pictureMark(modules, module, module);
}

const textOf = ({ data }: Code2d): string => Buffer.from(data).toString('latin1');

/** Modules in a row of each: what stands around the data, and what one column or pair of segments takes. */
const PDF417 = { frame: 69, column: 17 };
const DATABAR = { frame: 4, pair: 49, mostPairs: 10 };

function encoded(code: Code2d, room: number): ReturnType<typeof bwip> {
  const { type, module, qrLevel, ecc = 1, rowHeight = 3, size } = code;
  const text = textOf(code);
  const qr = { eclevel: qrLevel, fixedeclevel: true };
  switch (type) {
    case 'qrcode_micro':
      return bwip('microqrcode', text, { ...qr, eclevel: qrLevel === 'H' ? 'Q' : qrLevel });
    case 'pdf417_standard':
    case 'pdf417_truncated': {
      const options = { eclevel: ecc, rowmult: rowHeight, compact: type === 'pdf417_truncated' };
      const free = bwip('pdf417', text, size ? { ...options, columns: size } : options);
      const columns = Math.floor((room / module - PDF417.frame) / PDF417.column);
      const fits = free.pixx * module <= room || columns < 1;
      return fits ? free : bwip('pdf417', text, { ...options, columns });
    }
    case 'azteccode_fullrange':
    case 'azteccode_compact':
      return bwip('azteccode', text, {
        eclevel: ecc,
        format: type === 'azteccode_compact' ? 'compact' : 'full',
      });
    case 'datamatrix_square':
      return bwip('datamatrix', text);
    case 'datamatrix_rectangle_8':
    case 'datamatrix_rectangle_12':
    case 'datamatrix_rectangle_16':
      return bwip('datamatrix', text, { format: 'rectangle', rows: Number(type.split('_')[2]) });
    case 'gs1_databar_stacked':
      return bwip('databarstacked', `(01)${text}`);
    case 'gs1_databar_stacked_omnidirectional':
      return bwip('databarstackedomni', `(01)${text}`);
    case 'gs1_databar_expanded_stacked': {
      const modules = Math.min(size ?? room, room) / module;
      const pairs = Math.floor((modules - DATABAR.frame) / DATABAR.pair);
      const segments = 2 * Math.max(1, Math.min(pairs, DATABAR.mostPairs));
      return bwip('databarexpandedstacked', text, { segments });
    }
    default:
      return bwip('qrcode', text, qr);
  }
}

/** A MaxiCode has one size: 33 rows of 30 hexagons, with these dots between centres at 203 dpi. */
const HEXAGONS = { columns: 30, rows: 33, across: 7, down: 6 };
/** The outer edge of each of the bull's-eye's six bands, the first of which is light. */
const BAND_RADIUS = [4, 9.5, 15, 20.5, 26, 31.5];

function maxiCode(code: Code2d): Bitmap {
  const { columns, rows, across, down } = HEXAGONS;
  const dark = new Set(bwip('maxicode', textOf(code), { mode: Number(code.type.at(-1)) }).pixs);
  const height = rows * down + 2;
  return Bitmap.from(columns * across, height, (x, y) => {
    const radius = Math.hypot(x + 0.5 - 14.5 * across, y + 0.5 - height / 2);
    const band = BAND_RADIUS.findIndex((edge) => radius < edge);
    if (band >= 0) return band % 2;
    const row = Math.floor((y - 1) / down);
    const left = x - (row % 2 ? 4 : 0);
    const column = Math.floor(left / across);
    const fromCentre = Math.hypot((left % across) - 3, ((y - 1) % down) - 2.5);
    return left >= 0 && fromCentre < 3.7 && dark.has(row * columns + column);
  });
}
