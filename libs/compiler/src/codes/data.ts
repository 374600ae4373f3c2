/** The data of two-dimensional codes. */
import type { BlockOf } from '@tearbar/document';
import { control } from '@tearbar/escpos';
import { refuse } from '../errors';
import { completesRealtime, holdsRealtime } from '../realtime';

/** The bytes of `GS ( k` that its length counts besides the data. */
const STORE_HEADER = 3;

/** The bytes that a scanner is to read. */
export function bytesOf(
  { data, encoding }: Pick<BlockOf<'qr'>, 'data' | 'encoding'>,
  pointer: string,
): Buffer {
  const at = `${pointer}/data`;
  if (encoding !== 'base64') {
    if (/\p{Cs}/u.test(data)) {
      refuse('invalid-barcode', at, 'The data holds half of a surrogate pair.');
    }
    return Buffer.from(data);
  }
  // Node's decoder skips what it cannot read, and the code would then hold other bytes.
  const digits = data.replace(/\s/g, '').replace(/={1,2}$/, '');
  if (!/^[\w+/-]+$/.test(digits) || digits.length % 4 === 1) {
    refuse('invalid-barcode', at, 'The data is not base64.');
  }
  return Buffer.from(digits, 'base64');
}

/** Neither the data nor the two bytes of its length may be a real-time command. */
export function isSafeToStore(data: Uint8Array): boolean {
  const length = data.length + STORE_HEADER;
  const lengthIsRealtime = (length & 0xff) === control.DLE && completesRealtime(length >> 8);
  return !lengthIsRealtime && !holdsRealtime(data);
}
