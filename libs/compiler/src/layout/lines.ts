import type { CharacterStyle, LineStyle } from '@tearbar/document';
import type { LayoutContext } from '../context';
import { type TextRun, singleByte } from '../text/run';
import { lookalike } from '../text/glyph-source';
import { fontNumber } from '../text/style';
import type { TextLine, PlacedRun } from './items';

/** The part of the paper that a block's margins leave. */
interface Area {
  left: number;
  width: number;
}

/** Four characters of font A. */
export const NARROWEST = 48;

export function areaOf(
  { margin, font = 'a' }: Pick<LineStyle & CharacterStyle, 'margin' | 'font'>,
  context: LayoutContext,
  pointer: string,
): Area {
  const textWidth = context.model.textWidthIn(fontNumber(font));
  if (margin === undefined) return { left: 0, width: textWidth };
  const { left = 0, right = 0 } =
    typeof margin === 'number' ? { left: margin, right: margin } : margin;
  const width = textWidth - left - right;
  if (width >= NARROWEST) return { left, width };
  const message = `The margins leave no room on paper of ${textWidth} dots, and were reduced.`;
  context.warnings.add('margin-reduced', `${pointer}/margin`, message);
  return { left: Math.floor(((textWidth - NARROWEST) * left) / (left + right)), width: NARROWEST };
}

export function lineOf(style: LineStyle, runs: PlacedRun[] = [], height = 0): TextLine {
  return {
    type: 'line',
    runs,
    height,
    spacing: style.lineSpacing,
    upsideDown: style.upsideDown ?? false,
    align: undefined,
  };
}

/** Adds runs to a line from `x` on, joining those that are sent or shaped as one. */
export function place(line: TextLine, runs: readonly TextRun[], x: number): void {
  let last: PlacedRun | undefined;
  for (const run of runs) {
    if (run.source.kind === 'blank') {
      last = undefined;
    } else if (last && continues(last.run, run)) {
      const { text, width } = last.run;
      const backwards = run.source.kind === 'shaped' && run.level % 2 === 1;
      last.run = withText(
        last.run,
        backwards ? run.text + text : text + printed(run),
        width + run.width,
      );
    } else {
      const text = printed(run);
      line.runs.push((last = { x, run: text === run.text ? run : withText(run, text, run.width) }));
      line.height = Math.max(line.height, run.height);
    }
    x += run.width;
  }
}

/** Spelt out, since spreading is several times slower and this is done for every character. */
function withText(run: TextRun, text: string, width: number): TextRun {
  const { style, source, height, level, startsWord } = run;
  return { text, style, source, width, height, level, startsWord };
}

function printed({ text, source }: TextRun): string {
  const isSpecial = source === singleByte && text.length === 1 && text.charCodeAt(0) > 0x7e;
  return isSpecial ? lookalike(text) : text;
}

function continues(before: TextRun, { style, source, level }: TextRun): boolean {
  if (before.style !== style) return false;
  if (source.kind === 'shaped' && before.source.kind === 'shaped') {
    return before.source.font === source.font && before.level === level;
  }
  return source === singleByte && before.source === singleByte;
}
