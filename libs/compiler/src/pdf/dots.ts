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

/** The order in which the dots of a 4 × 4 cell turn black. */
const SCREEN = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map(
  (order) => WHITE - ((order + 0.5) * (WHITE - SOLID)) / 16,
);

/** The box around all that is not paper, in pixels. */
export function inkOf({ width, height, pixels }: Greyscale): Box | undefined {
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let first = 0;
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
  const bitmap = new Bitmap(box.width, box.height);
  for (let y = 0; y < box.height; y++) {
    for (let x = 0, at = (box.top + y) * width + box.left; x < box.width; x++, at++) {
      const grey = pixels[at] as number;
      if (grey >= WHITE) continue;
      if (grey < BLACK || grey < thresholdAt(image, box.left + x, box.top + y)) bitmap.set(x, y);
    }
  }
  return bitmap;
}

function thresholdAt({ width, height, pixels }: Greyscale, x: number, y: number): number {
  const at = y * width + x;
  let darkest = pixels[at] as number;
  let lightest = darkest;
  for (let step = -REACH; step <= REACH; step++) {
    const across = x + step >= 0 && x + step < width ? (pixels[at + step] as number) : 0xff;
    const down = y + step >= 0 && y + step < height ? (pixels[at + step * width] as number) : 0xff;
    darkest = Math.min(darkest, across, down);
    lightest = Math.max(lightest, across, down);
  }
  return lightest - darkest >= CONTRAST
    ? (darkest + lightest) / 2
    : (SCREEN[(y & 3) * 4 + (x & 3)] as number);
}
