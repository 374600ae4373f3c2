/** Codes as pictures, for a printer that cannot make them itself. */
import type bwipjs from '@bwip-js/node';
import { checkpoint } from '@tearbar/checkpoint';
import type { BlockOf } from '@tearbar/document';
import type * as LeanQr from 'lean-qr';
import { Bitmap } from '../bitmap';
import { lazy, require } from '../lazy';
import type { Barcode } from './symbologies';

interface Encoded {
  /** The widths of bars and spaces, in turn. */
  sbs: number[];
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
  const dots = encoded(barcode.drawn()).sbs.flatMap((width, index) =>
    Array<boolean>(barcode.wide && width > 1 ? wide : width * module).fill(index % 2 === 0),
  );
  const row = Bitmap.from(dots.lastIndexOf(true) + 1, 1, (x) => dots[x] === true);
  const bitmap = new Bitmap(row.width, height);
  for (let y = 0; y < height; y++) bitmap.row(y).set(row.data);
  return bitmap;
}

interface EncodedMatrix {
  /** The modules, row by row. `pixy` counts a row as often as it is tall. */
  pixs: number[];
  pixx: number;
  pixy: number;
}

/** A two-dimensional code with one dot to a module, or undefined if none holds that much. */
export function drawModules(bcid: string, data: Buffer, options: object): Bitmap | undefined {
  const request = { bcid, text: data.toString('latin1'), binarytext: true, ...options };
  try {
    const { pixs, pixx, pixy } = bwip().raw(request)[0] as unknown as EncodedMatrix;
    const rows = Bitmap.from(pixx, pixs.length / pixx, (x, y) => pixs[y * pixx + x] === 1);
    return rows.resized(pixx, pixy);
  } catch (error) {
    if (/TooLarge|TooLong|tooMuch|NoValidSymbol|InsufficientCapacity/i.test(String(error)))
      return undefined;
    throw error;
  } finally {
    checkpoint();
  }
}

const leanQr = lazy(() => require('lean-qr') as typeof LeanQr);

/** The `code` of the library's error for data that no QR code holds. */
const TOO_MUCH_DATA = 4;

/** A byte for each character, with no ECI header, just as a printer's own QR codes hold them. */
const byteMode = lazy((): LeanQr.ModeFactory => {
  const { mode } = leanQr();
  return Object.assign((text: string) => mode.bytes(Buffer.from(text, 'latin1')), {
    test: () => true,
    est: mode.ascii.est,
  });
});

/** One dot to a module, or undefined if no QR code holds that much. */
export function drawQr(data: Buffer, level: NonNullable<BlockOf<'qr'>['ecc']>): Bitmap | undefined {
  const { generate, mode, correction } = leanQr();
  try {
    const code = generate(data.toString('latin1'), {
      minCorrectionLevel: correction[level],
      maxCorrectionLevel: correction[level],
      modes: [mode.numeric, mode.alphaNumeric, byteMode()],
    });
    return Bitmap.from(code.size, code.size, (x, y) => code.get(x, y));
  } catch (error) {
    if ((error as { code?: number }).code === TOO_MUCH_DATA) return undefined;
    throw error;
  }
}
