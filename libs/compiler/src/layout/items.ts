import type { Align } from '@tearbar/document';
import type { Command } from '@tearbar/escpos';
import type { Bitmap } from '../bitmap';
import type { TextRun } from '../text/run';

/** A run of text, and the dot at which it starts. */
export interface PlacedRun {
  x: number;
  run: TextRun;
}

export interface TextLine {
  type: 'line';
  /** From left to right, without overlap. */
  runs: PlacedRun[];
  /** Of its tallest run. */
  height: number;
  /** From its top to the top of the next line, if not the model's default. */
  spacing: number | undefined;
  upsideDown: boolean;
  /** Set if the printer's own alignment would put the runs where they are. */
  align: Align | undefined;
}

/** A document once it is laid out for a model: what is on the paper, from top to bottom. */
export type LayoutItem =
  | TextLine
  | { type: 'picture'; bitmap: Bitmap; x: number }
  /** A barcode, QR code or stored logo, which the printer draws. */
  | { type: 'symbol'; commands: Command[]; align: Align; height: number }
  | { type: 'feed'; lines: number; dots: number }
  /** What leaves no ink. */
  | { type: 'cut' | 'drawer' | 'beep' | 'reverse' | 'label'; commands: Command[] };

/** Where something `width` dots wide starts, in a space of `room` dots. */
export function offsetOf(align: Align, width: number, room: number): number {
  if (align === 'left') return 0;
  return align === 'right' ? room - width : (room - width) >> 1;
}

/** The dots of paper that an item takes. */
export function paperFor(item: LayoutItem, lineSpacing: number): number {
  switch (item.type) {
    case 'line':
      return Math.max(item.height, item.spacing ?? lineSpacing);
    case 'picture':
      return item.bitmap.height;
    case 'symbol':
      return item.height;
    case 'feed':
      return item.lines * lineSpacing + item.dots;
    default:
      return 0;
  }
}
