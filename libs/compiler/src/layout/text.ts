import type { Align, BlockOf } from '@tearbar/document';
import type { Context } from '../context';
import type { Model } from '../model';
import { paragraphsOf, plainPiece } from '../text/paragraphs';
import { isDrawn, type Piece, widthOf } from '../text/piece';
import { heightOf, pitchOf, plainStyle, restyle } from '../text/style';
import { wrap } from '../text/wrap';
import { type Line, offsetOf } from './items';
import { areaOf, lineOf, place } from './lines';

const isPrinted = (piece: Piece): boolean => piece.source.kind !== 'blank' && !isDrawn(piece);

/** A printer aligns across all of its paper. For centring, the odd dots at the edge do not show. */
function isAlignable(align: Align, width: number, model: Model): boolean {
  return width === (align === 'right' ? model.profile.width : model.textWidth);
}

export function layOutText(
  block: Omit<BlockOf<'text'>, 'type'>,
  context: Context,
  pointer: string,
): Line[] {
  const { model } = context;
  const style = restyle(plainStyle, block);
  // The commonest block of all needs no wrapping, and the printer can align it.
  const plain = plainPiece(block.text, style, block.direction, context);
  if (plain?.text && plain.width <= model.textWidth && block.margin === undefined) {
    const { align = 'left' } = block;
    const pieces = [{ x: offsetOf(align, plain.width, model.textWidth), piece: plain }];
    const line = lineOf(block, pieces, plain.height);
    if (isAlignable(align, model.textWidth, model)) line.align = align;
    return [line];
  }

  const { left, width } = areaOf(block.margin, context, pointer);
  const measure = { width, pitch: pitchOf(style, model), tabs: block.tabs, indent: block.indent };
  const at = `${pointer}/text`;

  const lines: Line[] = [];
  for (const paragraph of paragraphsOf(block.text, style, block.direction, context, at)) {
    const align = block.align ?? (paragraph.rightToLeft ? 'right' : 'left');
    for (const pieces of wrap(paragraph, measure, context, at)) {
      const line = lineOf(block);
      place(line, pieces, left + offsetOf(align, widthOf(pieces), width));
      if (pieces.length === 0) line.height = heightOf(style, model);
      if (isAlignable(align, width, model) && pieces.every(isPrinted)) line.align = align;
      lines.push(line);
    }
  }
  return block.upsideDown ? lines.reverse() : lines;
}
