/** How a printer lays out its paper, for a translator that has to do the same. */
import type { Profile } from '@tearbar/profiles';
import type { Row } from './marks';

export { Bitmap } from './bitmap';
export { textStyle } from './characters';
export { encodeBarcode } from './codes/barcode';
export { bwip, CodeError } from './codes/bwip';
export { moduleOf, optionsOf } from './codes/symbol-settings';
export { Interpreter } from './interpreter';
export type { Machine } from './machine';
export { characterSize, pictureMark, textMark } from './marks';
export type { Box, Mark, Row, TextMark, TextStyle } from './marks';

export async function drawRows(rows: Row[], profile: Profile): Promise<Buffer> {
  return (await import('./draw/png')).drawPng([rows], profile);
}
