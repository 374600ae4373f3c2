import { textDots } from '@tearbar/compiler';
import { checkpoint } from '@tearbar/checkpoint';
import {
  Bitmap,
  characterSize,
  type Machine,
  pictureMark,
  textMark,
  textStyle,
} from '@tearbar/emulator/layout';
import { applyOverrides } from '@tearbar/profiles';
import type { ElementOf } from './elements';
import type { Roll } from './roll';
import { EPSON } from './scale';
import { columnsOf, styleOf } from './text-blocks';

/** As wide as a profile may be, for a page that is written along the paper. */
const DRAWING_PROFILE = applyOverrides(EPSON, { width: 2040 });

/** A font that the printer lacks is one of the small ones. */
export function fontNumber(name: string, { profile }: Machine): number {
  const number = 'abcde'.indexOf(name.slice(-1));
  return number < profile.fonts.length ? number : 1;
}

/** The attributes last beyond their element, as the commands that they stand for do. */
export function setStyle(machine: Machine, element: ElementOf<'text'>): void {
  const { modes } = machine;
  const { single } = modes;
  const doubled = (on?: boolean): number | undefined => (on === undefined ? on : on ? 2 : 1);
  if (element.font) modes.font = fontNumber(element.font, machine);
  if (element.color) modes.red = element.color === 'color_2';
  single.scaleX = element.width ?? doubled(element.dw) ?? single.scaleX;
  single.scaleY = element.height ?? doubled(element.dh) ?? single.scaleY;
  single.underline = element.ul ?? single.underline;
  modes.bold = element.em ?? modes.bold;
  modes.invert = element.reverse ?? modes.invert;
  modes.smooth = element.smooth ?? modes.smooth;
  modes.lineSpacing = element.linespc ?? modes.lineSpacing;
}

/**
 * Adds text that has no line break or tab. On a line of its own it is not wrapped here, so that the
 * compiler gets it whole and in the order of reading.
 */
export function addText(roll: Roll, text: string, lang: string | undefined): void {
  const { line, modes, profile } = roll.machine;
  const style = textStyle(roll.machine);
  const width = columnsOf(text) * characterSize(style).width;
  if (!roll.drawing) return line.addPicture({ ...textMark(text, style), width });

  const right = Math.min(Math.max(0, DRAWING_PROFILE.width - line.width), 2000);
  const block = {
    type: 'text',
    text,
    ...styleOf({ style, red: modes.red }, profile.fonts),
    margin: { right },
  } as const;
  for (const [index, dots] of textDots(block, DRAWING_PROFILE, lang).entries()) {
    checkpoint();
    if (index > 0 || (line.x > 0 && line.x + dots.width > line.width))
      line.print(modes.lineSpacing);
    const { page } = line;
    // A line whose baseline is too near the top of its area would lose its upper part.
    if (line.pageMode && page.baseline !== undefined)
      page.baseline = Math.max(page.baseline, dots.height);
    line.addPicture(pictureMark(new Bitmap(dots.width, dots.height, dots.data)));
  }
}

/** Moves on as `addText` would, and leaves no ink. */
export function skipText({ machine }: Roll, text: string): void {
  machine.line.x += columnsOf(text) * characterSize(textStyle(machine)).width;
}
