import { Bitmap } from '@tearbar/emulator/layout';
import type { ElementOf } from './elements';
import { EposError } from './error';

/** A Bayer matrix, which has one pattern of dots for each of the sixteen greys. */
const THRESHOLDS = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const WHITE = 15;

export function bitmapOf({ width, height, mode, content }: ElementOf<'image'>): Bitmap {
  const data = Buffer.from(content, 'base64');
  const bitsPerDot = mode === 'mono' ? 1 : 4;
  const rowBits = width * bitsPerDot;
  const paddedBytes = Math.ceil(rowBits / 8) * height;
  // Odoo does not pad its rows, and only the length tells.
  const isPadded = data.length >= paddedBytes;
  if (!isPadded && data.length < Math.floor((rowBits * height) / 8)) {
    const sizes = `${width} x ${height} dots take ${paddedBytes} bytes, but it has ${data.length}`;
    throw new EposError('SchemaError', `<image>: ${sizes}.`);
  }
  if (isPadded && mode === 'mono') return new Bitmap(width, height, data.subarray(0, paddedBytes));

  const stride = isPadded ? 8 * Math.ceil(rowBits / 8) : rowBits;
  return Bitmap.from(width, height, (x, y) => {
    const at = y * stride + x * bitsPerDot;
    const value = ((data[at >> 3] ?? 0) >> (8 - bitsPerDot - (at & 7))) & (2 ** bitsPerDot - 1);
    if (mode === 'mono') return value;
    return value === 0 || (value < WHITE && value <= (THRESHOLDS[4 * (y % 4) + (x % 4)] ?? 0));
  });
}
