import type { BlockOf } from '@tearbar/document';
import type { Context } from '../context';
import { paragraphsOf } from '../text/paragraphs';
import { isDrawn, type Piece, widthOf } from '../text/piece';
import { heightOf, pitchOf, plainStyle, restyle } from '../text/style';
import { wrap } from '../text/wrap';
import { type Line, offsetOf } from './items';
import { areaOf, emptyLine, place } from './lines';

const isPrinted = (piece: Piece): boolean => piece.source.kind !== 'blank' && !isDrawn(piece);

export function layOutText(
  block: Omit<BlockOf<'text'>, 'type'>,
  context: Context,
  pointer: string,
): Line[] {
  const { model } = context;
  const style = restyle(plainStyle, block);
  const { left, width } = areaOf(block.margin, context, pointer);
  const measure = { width, pitch: pitchOf(style, model), tabs: block.tabs, indent: block.indent };
  const at = `${pointer}/text`;

  const lines: Line[] = [];
  for (const paragraph of paragraphsOf(block.text, style, block.direction, context, at)) {
    const align = block.align ?? (paragraph.rightToLeft ? 'right' : 'left');
    const wholePaper = width === (align === 'right' ? model.profile.width : model.textWidth);
    for (const pieces of wrap(paragraph, measure, context, at)) {
      const line = emptyLine(block);
      place(line, pieces, left + offsetOf(align, widthOf(pieces), width));
      if (pieces.length === 0) line.height = heightOf(style, model);
      if (wholePaper && pieces.every(isPrinted)) line.align = align;
      lines.push(line);
    }
  }
  return block.upsideDown ? lines.reverse() : lines;
}
