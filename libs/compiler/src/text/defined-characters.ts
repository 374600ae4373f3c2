import type { Document } from '@tearbar/document';
import { Bitmap } from '../bitmap';

const CELL = { width: 12, height: 24 };

/** Each user-defined character, at the top left of one cell of font A, or of two if it needs them. */
export function definedCharacters({ characters }: Document): Map<string, Bitmap> | undefined {
  if (!characters) return undefined;
  const entries = Object.entries(characters).map(([name, rows]) => {
    const columns = rows.some((row) => row.length > CELL.width) ? 2 : 1;
    const picture = Bitmap.from(columns * CELL.width, CELL.height, (x, y) => rows[y]?.[x] === '#');
    return [name.normalize('NFC'), picture] as const;
  });
  return new Map(entries);
}
