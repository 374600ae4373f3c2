/**
 * A printer obeys DLE EOT, DLE ENQ and DLE DC4 wherever they appear, even inside data. There they
 * would forge a status reply, clear the buffer or open the drawer.
 */
import { control } from '@tearbar/escpos';

const FOLLOWERS: readonly number[] = [control.EOT, control.ENQ, control.DC4];

/** Whether a byte, coming after DLE, makes a real-time command. */
export function completesRealtime(byte: number | undefined): boolean {
  return byte !== undefined && FOLLOWERS.includes(byte);
}

function nextRealtime(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(control.DLE, from);
  while (at >= 0 && !completesRealtime(bytes[at + 1])) at = bytes.indexOf(control.DLE, at + 1);
  return at;
}

export function holdsRealtime(bytes: Uint8Array): boolean {
  return nextRealtime(bytes, 0) >= 0;
}

/** In a picture, DLE is one dot in eight. This is that dot and its neighbour. */
export const THICKER_DLE = 0x18;

/** Breaks each real-time sequence in picture data, in place, by adding one dot. */
export function breakRealtime(picture: Uint8Array): Uint8Array {
  for (let at = nextRealtime(picture, 0); at >= 0; at = nextRealtime(picture, at + 1)) {
    picture[at] = THICKER_DLE;
  }
  return picture;
}
