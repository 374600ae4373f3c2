import type { LineStyle } from '@tearbar/document';
import type { Context } from '../context';
import { type Piece, singleByte } from '../text/piece';
import { lookalike } from '../text/source';
import type { Line, Placed } from './items';

/** The part of the paper that a block's margins leave. */
interface Area {
  left: number;
  width: number;
}

/** Four characters of font A. */
export const NARROWEST = 48;

export function areaOf(margin: LineStyle['margin'], context: Context, pointer: string): Area {
  const { textWidth } = context.model;
  if (margin === undefined) return { left: 0, width: textWidth };
  const { left = 0, right = 0 } =
    typeof margin === 'number' ? { left: margin, right: margin } : margin;
  const width = textWidth - left - right;
  if (width >= NARROWEST) return { left, width };
  const message = `The margins leave no room on paper of ${textWidth} dots, and were reduced.`;
  context.warnings.add('margin-reduced', `${pointer}/margin`, message);
  return { left: Math.floor(((textWidth - NARROWEST) * left) / (left + right)), width: NARROWEST };
}

export function lineOf(style: LineStyle, pieces: Placed[] = [], height = 0): Line {
  return {
    type: 'line',
    pieces,
    height,
    spacing: style.lineSpacing,
    upsideDown: style.upsideDown ?? false,
    align: undefined,
  };
}

/** Adds pieces to a line from `x` on, joining those that are sent or shaped as one. */
export function place(line: Line, pieces: readonly Piece[], x: number): void {
  let last: Placed | undefined;
  for (const piece of pieces) {
    if (piece.source.kind === 'blank') {
      last = undefined;
    } else if (last && continues(last.piece, piece)) {
      const { text } = last.piece;
      const backwards = piece.source.kind === 'shaped' && piece.level % 2 === 1;
      last.piece.text = backwards ? piece.text + text : text + printed(piece);
      last.piece.width += piece.width;
    } else {
      line.pieces.push((last = { x, piece: copyOf(piece) }));
      line.height = Math.max(line.height, piece.height);
    }
    x += piece.width;
  }
}

/** Spelt out, since spreading is several times slower and this is done for every line. */
function copyOf(piece: Piece): Piece {
  const { style, source, width, height, level, startsWord } = piece;
  return { text: printed(piece), style, source, width, height, level, startsWord };
}

function printed({ text, source }: Piece): string {
  return source === singleByte && text.length === 1 && text > '~' ? lookalike(text) : text;
}

function continues(before: Piece, { style, source, level }: Piece): boolean {
  if (before.style !== style) return false;
  if (source.kind === 'shaped' && before.source.kind === 'shaped') {
    return before.source.font === source.font && before.level === level;
  }
  return source === singleByte && before.source === singleByte;
}
