import type { Align } from '@tearbar/document';
import type { Command } from '@tearbar/escpos';
import type { Bitmap } from '../bitmap';
import type { Piece } from '../text/piece';

/** A piece of text, and the dot at which it starts. */
export interface Placed {
  x: number;
  piece: Piece;
}

export interface Line {
  type: 'line';
  /** From left to right, without overlap. */
  pieces: Placed[];
  /** Of its tallest piece. */
  height: number;
  /** From its top to the top of the next line, if not the model's default. */
  spacing: number | undefined;
  upsideDown: boolean;
  /** Set if the printer's own alignment would put the pieces where they are. */
  align: Align | undefined;
}

/** A document once it is laid out for a model: what is on the paper, from top to bottom. */
export type Item =
  | Line
  | { type: 'picture'; bitmap: Bitmap; x: number }
  /** A barcode, QR code or stored logo, which the printer draws. */
  | { type: 'symbol'; commands: Command[]; align: Align; height: number }
  | { type: 'feed'; lines: number; dots: number }
  /** What leaves no ink. */
  | { type: 'cut' | 'drawer' | 'beep' | 'reverse'; commands: Command[] };

/** Where something `width` dots wide starts, in a space of `room` dots. */
export function offsetOf(align: Align, width: number, room: number): number {
  if (align === 'left') return 0;
  return align === 'right' ? room - width : (room - width) >> 1;
}
