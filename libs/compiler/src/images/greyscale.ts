/** One byte for each pixel, from 0 for black to 255 for white. */
export interface Greyscale {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** Rec. 601 luma. The decoder's own greyscale goes through linear light, and doubles its time. */
export function luma(red: number, green: number, blue: number): number {
  return (77 * red + 150 * green + 29 * blue) >> 8;
}

/** One channel of a pixel that lies on white paper, rounded as the decoder rounds it. */
export function onWhite(value: number, alpha: number): number {
  return Math.floor((value * alpha) / 255) + 255 - alpha;
}
