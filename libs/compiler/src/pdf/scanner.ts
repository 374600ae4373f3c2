import { readFile } from 'node:fs/promises';
import { checkpoint } from '@tearbar/checkpoint';
import type { Bitmap } from '../bitmap';
import type { Greyscale } from '../images/greyscale';
import { lazy, require } from '../lazy';
import type { Box } from './document';

/** A code that was found in a picture. */
export interface Scanned {
  /** The same for two codes of one kind that hold the same bytes. */
  content: string;
  isLinear: boolean;
  /** In pixels. Of a barcode it may leave out part of the bars' height. */
  box: Box;
}

const PIXELS_PER_MS = 10_000;
const MOST_CODES = 20;
const MATRIX_FORMATS = /QR|Aztec|DataMatrix|PDF417|MaxiCode/i;
/** The blank pixels that stand for the paper's own margin. */
const MARGIN = 24;

const library = lazy(async () => {
  const zxing = await import('zxing-wasm/reader');
  // Without the file's bytes, the library would download them.
  const wasm = await readFile(require.resolve('zxing-wasm/reader/zxing_reader.wasm'));
  zxing.prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer } });
  return zxing;
});

export async function scanGreys({ width, height, pixels }: Greyscale): Promise<Scanned[]> {
  const { readBarcodes } = await library();
  checkpoint((width * height) / PIXELS_PER_MS);
  // A PGM file is the one form in which the library takes a byte for each pixel.
  const file = Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), pixels]);
  const codes = await readBarcodes(file, { maxNumberOfSymbols: MOST_CODES, tryInvert: false });
  return codes.map(({ format, bytes, position }) => {
    const corners = Object.values(position);
    const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    return {
      content: `${format} ${Buffer.from(bytes).toString('latin1')}`,
      isLinear: !MATRIX_FORMATS.test(format),
      box: { left, top, width: Math.max(...xs) + 1 - left, height: Math.max(...ys) + 1 - top },
    };
  });
}

/** The `content` of each code that a scanner reads from dots on paper. */
export async function scanDots(printed: Bitmap, aspect: number): Promise<string[]> {
  // Doubled, so that rows which are taller than a pixel do not come out too unequal.
  const dots =
    aspect === 1
      ? printed
      : printed.resized(2 * printed.width, Math.round((2 * printed.height) / aspect));
  const [width, height] = [dots.width + 2 * MARGIN, dots.height + 2 * MARGIN];
  const pixels = new Uint8Array(width * height).fill(0xff);
  for (let y = 0; y < dots.height; y++) {
    const row = (y + MARGIN) * width + MARGIN;
    for (let x = 0; x < dots.width; x++) if (dots.get(x, y)) pixels[row + x] = 0;
  }
  return (await scanGreys({ width, height, pixels })).map(({ content }) => content);
}
