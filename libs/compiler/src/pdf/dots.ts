/** From the greys of a drawn page to dots. */
import { Bitmap } from '../bitmap';
import type { Greyscale } from '../images/greyscale';
import type { Box } from './document';

/** From here on a pixel is paper, so that a tinted or scanned page has margins too. */
const WHITE = 232;
/**
 * Below this a pixel is ink, whatever is around it. Where black shapes meet inside a pixel, as the
 * modules of a code do, each covers only a share of what the last has left, and up to 81 remains.
 */
const BLACK = 88;
/** An even area darker than this is solid, as the bars of a coloured code have to be. */
const SOLID = 112;
/** Neighbours that differ by this much lie on an edge. */
const CONTRAST = 56;
const REACH = 2;

/** Twice the grey at which each dot of a 4 × 4 cell turns black, from the order in which they do. */
const SCREEN = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((order) =>
  Math.ceil(2 * WHITE - ((order + 0.5) * (WHITE - SOLID)) / 8),
);

const wordsOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);

/** Whether the eight pixels from `at` are pure white, as most of a page is. */
const areBlank = (words: DataView, at: number): boolean =>
  (words.getInt32(at, true) & words.getInt32(at + 4, true)) === -1;

/** The box around all that is not paper, in pixels. */
export function inkOf({ width, height, pixels }: Greyscale): Box | undefined {
  const words = wordsOf(pixels);
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let first = 0;
    while (first + 8 <= width && areBlank(words, row + first)) first += 8;
    while (first < width && (pixels[row + first] as number) >= WHITE) first++;
    if (first === width) continue;
    let end = width;
    while (end > right && (pixels[row + end - 1] as number) >= WHITE) end--;
    left = Math.min(left, first);
    right = Math.max(right, end);
    top = Math.min(top, y);
    bottom = y + 1;
  }
  return bottom > 0 ? { left, top, width: right - left, height: bottom - top } : undefined;
}

/**
 * The dots for a box of pixels. Dithering would fray letters and bars, and one threshold for the
 * page would lose grey text and hairlines. So an edge is cut halfway between its two sides, and only
 * even greys are screened.
 */
export function dotsOf(image: Greyscale, box: Box): Bitmap {
  const { width, pixels } = image;
  // Most boxes hold fractions, so the engine keeps all as floats, which are slow as indexes.
  const [left, top, columns, rows] = [box.left | 0, box.top | 0, box.width | 0, box.height | 0];
  const words = wordsOf(pixels);
  const bitmap = new Bitmap(columns, rows);
  const { data, stride } = bitmap;
  for (let y = 0; y < rows; y++) {
    const start = (top + y) * width + left;
    for (let x = 0; x < columns; x += 8) {
      const at = start + x;
      const count = Math.min(8, columns - x);
      if (count === 8 && areBlank(words, at)) continue;
      let byte = 0;
      for (let bit = 0; bit < count; bit++) {
        const grey = pixels[at + bit] as number;
        // By sign and not by branches, which at the edges of letters cannot be predicted.
        byte |= ((grey - BLACK) >>> 31) << (7 - bit);
        if ((grey - BLACK) >>> 0 >= WHITE - BLACK) continue;
        const threshold = thresholdAt(image, left + x + bit, top + y);
        byte |= ((2 * grey - threshold) >>> 31) << (7 - bit);
      }
      data[y * stride + (x >> 3)] = byte;
    }
  }
  return bitmap;
}

/** `Math.min` and `Math.max` of two bytes, with no branch. */
const lesser = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31));
const greater = (a: number, b: number): number => a - ((a - b) & ((a - b) >> 31));

/** Twice the grey below which this pixel is ink. */
function thresholdAt({ width, height, pixels }: Greyscale, x: number, y: number): number {
  const at = y * width + x;
  let darkest = pixels[at] as number;
  let lightest = darkest;
  for (let step = 1; step <= REACH; step++) {
    const left = x >= step ? (pixels[at - step] as number) : 0xff;
    const right = x + step < width ? (pixels[at + step] as number) : 0xff;
    const above = y >= step ? (pixels[at - step * width] as number) : 0xff;
    const below = y + step < height ? (pixels[at + step * width] as number) : 0xff;
    darkest = lesser(darkest, lesser(lesser(left, right), lesser(above, below)));
    lightest = greater(lightest, greater(greater(left, right), greater(above, below)));
  }
  return lightest - darkest >= CONTRAST
    ? darkest + lightest
    : (SCREEN[(y & 3) * 4 + (x & 3)] as number);
}
