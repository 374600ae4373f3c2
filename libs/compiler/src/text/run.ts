import type { Bitmap } from '../bitmap';
import type { Font } from '../fonts/catalog';
import type { DoubleByteCharacter } from './repertoire';
import type { Style } from './style';

/** How text gets onto the paper. */
export type GlyphSource =
  /** By the printer, from ASCII or a code page. */
  | { kind: 'single-byte' }
  | ({ kind: 'double-byte' } & DoubleByteCharacter)
  /** A user-defined character, which the printer holds if `native`. */
  | { kind: 'defined'; picture: Bitmap; columns: number; native: boolean }
  /** One character, drawn in a cell like the printer's own. Without a font it is an empty box. */
  | { kind: 'cell'; font: Font | undefined; columns: number }
  /** A word, drawn as its font shapes it and as wide as that makes it. */
  | { kind: 'shaped'; font: Font }
  /** Paper that is skipped: an indent, or the way to a tab stop. */
  | { kind: 'blank' };

export const singleByte: GlyphSource = { kind: 'single-byte' };
export const blank: GlyphSource = { kind: 'blank' };

/** Text of one style, source and direction, inside which a line does not normally break. */
export interface TextRun {
  text: string;
  style: Style;
  source: GlyphSource;
  width: number;
  height: number;
  /** Its bidirectional embedding level: odd is right to left. */
  level: number;
  /** Whether a line may start with it. */
  startsWord: boolean;
}

export interface Paragraph {
  runs: TextRun[];
  rightToLeft: boolean;
}

export function isDrawn({ source }: TextRun): boolean {
  const { kind } = source;
  return kind === 'cell' || kind === 'shaped' || (kind === 'defined' && !source.native);
}

export function widthOf(runs: readonly TextRun[]): number {
  let width = 0;
  for (const run of runs) width += run.width;
  return width;
}
