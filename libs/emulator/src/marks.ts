/** What is on the paper, described so that pixels need be drawn only when someone asks for them. */
import type { DoubleByteEncoding } from '@tearbar/profiles';
import type { Bitmap } from './bitmap';

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export interface TextStyle {
  cell: Size;
  scaleX: number;
  scaleY: number;
  /** Blank dots on each side of a character, before scaling. */
  left: number;
  right: number;
  bold?: boolean;
  /** In dots. */
  underline?: number;
  invert?: boolean;
  smooth?: boolean;
  /** Quarter turns of each character, clockwise. */
  turns?: number;
  /** Set for double-byte characters, whose shapes differ by country. */
  encoding?: DoubleByteEncoding;
}

interface Inked extends Box {
  red?: boolean;
}

export interface TextMark extends Inked {
  kind: 'text';
  text: string;
  style: TextStyle;
  /** A user-defined shape, which stands in for the font's. */
  glyph?: Bitmap;
}

/** A bitmap, enlarged by whole numbers and cut off at the mark's width. */
export interface PictureMark extends Inked {
  kind: 'picture';
  bitmap: Bitmap;
  scaleX: number;
  scaleY: number;
}

/** Marks that are turned and clipped together. Its box is the one after turning. */
export interface GroupMark extends Box {
  kind: 'group';
  marks: Mark[];
  turns: number;
}

export type Mark = TextMark | PictureMark | GroupMark;

/** What one print command puts on the paper. */
export interface Row {
  /** How far the paper moves, in dots; negative when it is pulled back. */
  feed: number;
  marks: Mark[];
  /** Its lines in the text view; none for a bare feed or a picture. */
  text?: string;
  /** Set if it holds only pictures, so that the text view can join the bands of one. */
  picture?: Size;
  /** How often an impact head crosses the paper for it. */
  passes?: number;
}

export function pictureMark(bitmap: Bitmap, scaleX = 1, scaleY = 1): PictureMark {
  const size = { width: bitmap.width * scaleX, height: bitmap.height * scaleY };
  return { kind: 'picture', x: 0, y: 0, ...size, bitmap, scaleX, scaleY };
}

/** The room that one character takes in its line. */
export function characterSize({ cell, scaleX, scaleY, left, right, turns = 0 }: TextStyle): Size {
  const [width, height] = [cell.width * scaleX, cell.height * scaleY];
  return turns % 2
    ? { width: height + (left + right) * scaleY, height: width }
    : { width: width + (left + right) * scaleX, height };
}

export function textMark(text: string, style: TextStyle, glyph?: Bitmap): TextMark {
  const { width, height } = characterSize(style);
  return { kind: 'text', x: 0, y: 0, width: width * text.length, height, text, style, glyph };
}
