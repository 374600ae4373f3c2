import { Sheet } from '../draw/sheet';
import type { Row } from '../marks';

const WHITE = 255;
/** A tall row is drawn in strips, so that it never takes much memory. */
const STRIP_ROWS = 256;

/** How far down a row's marks reach. */
export const inkHeightOf = ({ marks }: Row): number =>
  marks.reduce((bottom, { y, height }) => Math.max(bottom, y + height), 0);

/** The rows of dots that a row's marks make, each with its leftmost dot in the highest bit. */
export function* dotsOf(row: Row, width: number): Generator<Uint8Array> {
  const height = inkHeightOf(row);
  for (let top = 0; top < height; top += STRIP_ROWS) {
    const sheet = new Sheet(width, Math.min(STRIP_ROWS, height - top));
    for (const mark of row.marks) sheet.draw(mark, -top);
    for (let y = 0; y < sheet.height; y++) {
      const dots = new Uint8Array(Math.ceil(width / 8));
      for (let x = 0, at = y * width; x < width; x++, at++) {
        if (sheet.pixels[at] !== WHITE) dots[x >> 3] = (dots[x >> 3] ?? 0) | (0x80 >> (x & 7));
      }
      yield dots;
    }
  }
}
