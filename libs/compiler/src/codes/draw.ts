/** Codes as pictures, for a printer that cannot make them itself. */
import type bwipjs from '@bwip-js/node';
import { Bitmap } from '../bitmap';
import { lazy, require } from '../lazy';
import type { Barcode } from './symbologies';

interface Encoded {
  /** The widths of bars and spaces, in turn. */
  sbs: number[];
  /** The modules of a matrix, in rows of `pixx`. */
  pixs: number[];
  pixx: number;
}

const bwip = lazy(() => require('@bwip-js/node') as typeof bwipjs);

const encoded = (options: { bcid: string; text: string }): Encoded =>
  bwip().raw(options)[0] as unknown as Encoded;

export function drawBarcode(
  barcode: Barcode,
  module: number,
  wide: number,
  height: number,
): Bitmap {
  const dots = encoded(barcode.drawn).sbs.flatMap((width, index) =>
    Array<boolean>(barcode.wide && width > 1 ? wide : width * module).fill(index % 2 === 0),
  );
  const row = Bitmap.from(dots.lastIndexOf(true) + 1, 1, (x) => dots[x] === true);
  const bitmap = new Bitmap(row.width, height);
  for (let y = 0; y < height; y++) bitmap.row(y).set(row.data);
  return bitmap;
}

/** One dot to a module, or undefined if no QR code holds that much. */
export function drawQr(data: string, level: string): Bitmap | undefined {
  const options = { bcid: 'qrcode', text: data, eclevel: level, fixedeclevel: true };
  try {
    const { pixs, pixx } = encoded(options);
    return Bitmap.from(pixx, pixx, (x, y) => pixs[y * pixx + x] === 1);
  } catch (error) {
    if (/qrcode(NoValidSymbol|InputTooLarge)|inputTooLarge/.test(String(error))) return undefined;
    throw error;
  }
}
