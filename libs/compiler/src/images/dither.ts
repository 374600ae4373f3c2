import type { Dither } from '@tearbar/document';
import { Bitmap } from '../bitmap';
import type { Greyscale } from './greyscale';

const WHITE = 255;
const MIDDLE = 128;
/** Room at each end of a row of errors, so that the edges need no special case. */
const PAD = 2;

export function dither(image: Greyscale, method: Dither = 'floyd-steinberg'): Bitmap {
  const methods = { threshold, 'floyd-steinberg': floydSteinberg, atkinson };
  const bitmap = new Bitmap(image.width, image.height);
  methods[method](image, bitmap);
  return bitmap;
}

function threshold({ width, height, pixels }: Greyscale, bitmap: Bitmap): void {
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if ((pixels[at++] as number) < MIDDLE) bitmap.set(x, y);
  }
}

/** Passes on 7/16 of each error to the right, and 3, 5 and 1 to the three pixels below. */
function floydSteinberg({ width, height, pixels }: Greyscale, { data, stride }: Bitmap): void {
  // In sixteenths. Behind x it holds the errors for the next row, and ahead of x those for this one.
  const errors = new Int32Array(width + PAD);
  for (let y = 0, at = 0; y < height; y++) {
    let last = 0;
    let beforeLast = 0;
    let bits = 0;
    for (let x = 0; x < width; x++) {
      const carried = ((errors[x + 1] as number) + 7 * last + 8) >> 4;
      const value = (pixels[at++] as number) + carried;
      // All ones if black. Dithering defeats branch prediction, so this is done without a branch.
      const black = (value - MIDDLE) >> 31;
      const error = value - (WHITE & ~black);
      errors[x] = beforeLast + 5 * last + 3 * error;
      beforeLast = last;
      last = error;
      bits = (bits << 1) - black;
      if ((x & 7) === 7) data[y * stride + (x >> 3)] = bits;
    }
    errors[width] = beforeLast + 5 * last;
    if (width & 7) data[(y + 1) * stride - 1] = bits << (8 - (width & 7));
  }
}

/** Passes on an eighth of each error to six neighbours. Losing the rest keeps highlights clean. */
function atkinson({ width, height, pixels }: Greyscale, bitmap: Bitmap): void {
  const row = (): Int32Array => new Int32Array(width + 2 * PAD);
  let [current, next, afterNext] = [row(), row(), row()];
  const spread = (errors: Int32Array, x: number, error: number): void => {
    errors[x + PAD] = (errors[x + PAD] as number) + error;
  };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = (pixels[at++] as number) + (((current[x + PAD] as number) + 4) >> 3);
      const error = value < MIDDLE ? value : value - WHITE;
      if (value < MIDDLE) bitmap.set(x, y);
      spread(current, x + 1, error);
      spread(current, x + 2, error);
      spread(next, x - 1, error);
      spread(next, x, error);
      spread(next, x + 1, error);
      spread(afterNext, x, error);
    }
    [current, next, afterNext] = [next, afterNext, current.fill(0)];
  }
}
