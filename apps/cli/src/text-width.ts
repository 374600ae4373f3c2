import { eastAsianWidth } from 'get-east-asian-width';

/** In a terminal's columns. */
export const widthOf = (text: string): number =>
  [...text.replace(/\p{Mn}/gu, '')].reduce(
    (sum, each) => sum + eastAsianWidth(each.codePointAt(0) ?? 0),
    0,
  );
