import type { Align, BlockOf } from '@tearbar/document';
import type { LayoutContext } from '../context';
import type { PrinterModel } from '../printer-model';
import { paragraphsOf, plainRun } from '../text/paragraphs';
import { isDrawn, type TextRun, widthOf } from '../text/run';
import { heightOf, pitchOf, plainStyle, restyle } from '../text/style';
import { wrap } from '../text/wrap';
import { type TextLine, offsetOf } from './items';
import { areaOf, lineOf, place } from './lines';

const isPrinted = (run: TextRun): boolean => run.source.kind !== 'blank' && !isDrawn(run);

/** A printer aligns across all of its paper. For centring, the odd dots at the edge do not show. */
function isAlignable(align: Align, width: number, model: PrinterModel): boolean {
  return align === 'right' ? width === model.profile.width : width >= model.textWidth;
}

export function layOutText(
  block: Omit<BlockOf<'text'>, 'type'>,
  context: LayoutContext,
  pointer: string,
): TextLine[] {
  const { model } = context;
  const style = restyle(plainStyle, block, model);
  const textWidth = model.textWidthIn(style.font);
  // The commonest block of all needs no wrapping, and the printer can align it.
  const plain = plainRun(block.text, style, block.direction, context);
  if (plain?.text && plain.width <= textWidth && block.margin === undefined) {
    const { align = 'left' } = block;
    const runs = [{ x: offsetOf(align, plain.width, textWidth), run: plain }];
    const line = lineOf(block, runs, plain.height);
    if (isAlignable(align, textWidth, model)) line.align = align;
    return [line];
  }

  const { left, width } = areaOf(block, context, pointer);
  const bounds = { width, pitch: pitchOf(style, model), tabs: block.tabs, indent: block.indent };
  const at = `${pointer}/text`;

  const lines: TextLine[] = [];
  for (const paragraph of paragraphsOf(block.text, style, block.direction, context, at)) {
    const align = block.align ?? (paragraph.rightToLeft ? 'right' : 'left');
    for (const runs of wrap(paragraph, bounds, context, at)) {
      const line = lineOf(block);
      place(line, runs, left + offsetOf(align, widthOf(runs), width));
      if (runs.length === 0) line.height = heightOf(style, model);
      if (isAlignable(align, width, model) && runs.every(isPrinted)) line.align = align;
      lines.push(line);
    }
  }
  return block.upsideDown ? lines.reverse() : lines;
}
