/** Gaps in a line, for a printer that cannot be sent to a position. */
import type { TextLine } from '../layout/items';
import type { PrinterModel } from '../printer-model';
import { isDrawn } from '../text/run';
import { fontCell, plainStyle, type Style } from '../text/style';
import { BAND } from './picture-writer';

export interface Spaces {
  style: Style;
  count: number;
}

/**
 * The spaces that come nearest to `dots` without passing it, and the dots that they leave. They are
 * of font A, and of one other font if the line has it anyway, so no unproven font can wrap a line.
 */
export function spacesFor(
  dots: number,
  line: TextLine,
  model: PrinterModel,
): { spaces: Spaces[]; left: number } {
  const other = line.runs.find(({ run }) => run.style.font !== 0 && !isDrawn(run))?.run.style.font;
  const a = fontCell(0, model);
  const b = fontCell(other ?? 0, model);
  // A taller space would push tightly set lines apart.
  const takesA = a.height <= Math.max(line.height, line.spacing ?? model.profile.lineSpacing);

  let best = { a: 0, b: 0, left: Infinity };
  for (let count = takesA ? Math.floor(dots / a.width) : 0; count >= 0 && best.left > 0; count--) {
    const rest = dots - count * a.width;
    const left = rest % b.width;
    if (left < best.left) best = { a: count, b: Math.floor(rest / b.width), left };
  }
  const spaces = [
    { style: plainStyle, count: best.a },
    { style: { ...plainStyle, font: other ?? 0 }, count: best.b },
  ];
  return { spaces: spaces.filter(({ count }) => count > 0), left: best.left };
}

/**
 * Whether blank `ESC *` bands make up the dots that spaces leave in a line. Plain columns do without
 * them. A line with drawn text or an odd margin has a band anyway, and all of it is then exact.
 */
export function takesBlankBands(line: TextLine, model: PrinterModel): boolean {
  if (model.grid.coarse) return false;
  if (line.runs.some(({ run }) => isDrawn(run))) return true;
  const hasRoom = (line.spacing ?? model.profile.lineSpacing) >= BAND;
  return (
    hasRoom && model.has('columnImage') && spacesFor(line.runs[0]?.x ?? 0, line, model).left > 0
  );
}
