/** Codes as pictures, for a printer that cannot make them itself. */
import type bwipjs from '@bwip-js/node';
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

const leanQr = lazy(() => require('lean-qr') as typeof LeanQr);

/** The `code` of the library's error for data that no QR code holds. */
const TOO_MUCH_DATA = 4;

/** Any text as its UTF-8 bytes, with no ECI header, just as a printer's own QR codes hold it. */
const utf8Mode = lazy((): LeanQr.ModeFactory => {
  const { mode } = leanQr();
  return Object.assign((text: string) => mode.bytes(Buffer.from(text)), {
    test: () => true,
    est: (text: string, version: number) =>
      mode.ascii.est(Buffer.from(text).toString('latin1'), version),
  });
});

/** One dot to a module, or undefined if no QR code holds that much. */
export function drawQr(data: string, level: NonNullable<BlockOf<'qr'>['ecc']>): Bitmap | undefined {
  const { generate, mode, correction } = leanQr();
  try {
    const code = generate(data, {
      minCorrectionLevel: correction[level],
      maxCorrectionLevel: correction[level],
      modes: [mode.numeric, mode.alphaNumeric, utf8Mode()],
    });
    return Bitmap.from(code.size, code.size, (x, y) => code.get(x, y));
  } catch (error) {
    if ((error as { code?: number }).code === TOO_MUCH_DATA) return undefined;
    throw error;
  }
}
