/** An app counts in the dots of the Epson that it was written for. This relates them to its printer's. */
import { type Command, commandsIn, type Dialect, withEveryCommand } from '@tearbar/escpos';
import { applyOverrides, dialectOf, findProfile, type Profile } from '@tearbar/profiles';
import type { Element } from './elements';

/** What reads `command` elements, and gives the sizes of characters and codes. */
export const EPSON = findProfile('epson-tm-t20iii') as Profile;
const [FONT_A, FONT_B = FONT_A] = EPSON.fonts;

/** The lines of Epson's 80 mm printers, at 180 and at 203 dpi. */
const NARROW_LINE = 512;
export const WIDE_LINE = 576;

export interface Scale {
  /** The printer's dots for one of the app's, as their characters of font A compare. */
  across: number;
  down: number;
  /** The printer's line, in the app's dots. */
  line: number;
  /** The line that the app's positions are meant for. Where it is the wider, they are scaled to fit. */
  layout: number;
}

export function scaleOf({ fonts: [font], width }: Profile, elements: Element[]): Scale {
  const across = font.width / FONT_A.width;
  const line = Math.floor(width / across);
  const reach = elements.reduce((most, element) => Math.max(most, reachOf(element)), 0);
  const meant = reach <= line ? line : reach <= NARROW_LINE ? NARROW_LINE : WIDE_LINE;
  return { across, down: font.height / FONT_A.height, line, layout: Math.max(line, meant) };
}

/** An Epson with the printer's fonts, so that a line holds as many characters on both. */
export function layoutProfile(printer: Profile, { across, down, layout }: Scale): Profile {
  const [, small = FONT_B, ...others] = printer.fonts.map(({ width, height }) => ({
    width: Math.round(width / across),
    height: Math.round(height / down),
  }));
  const fonts: Profile['fonts'] = [FONT_A, small, ...others];
  return { ...applyOverrides(EPSON, { width: layout }), id: 'Tearbar', fonts };
}

const DIALECT: Dialect = withEveryCommand(dialectOf(EPSON));

export const commandsOf = (hex: string): ReturnType<typeof commandsIn> =>
  commandsIn(Buffer.from(hex, 'hex'), DIALECT);

/** How far to the right an element asks for paper. */
function reachOf(element: Element): number {
  switch (element.name) {
    case 'text':
    case 'position':
      return element.x ? element.x + FONT_A.width : 0;
    case 'area':
      return element.x + element.width;
    case 'vline-begin':
      return element.x;
    case 'hline':
      // Apps write a very large number to mean the edge of any paper.
      return element.x2 > 2 * WIDE_LINE ? element.x1 : element.x2;
    case 'command': {
      let reach = 0;
      for (const { command } of commandsOf(element.content))
        reach = Math.max(reach, commandReach(command));
      return reach;
    }
    default:
      return 0;
  }
}

function commandReach(command: Command): number {
  switch (command.name) {
    case 'rasterImage':
      return 8 * command.widthBytes * (['wide', 'quadruple'].includes(command.scale) ? 2 : 1);
    case 'storeGraphics':
    case 'storeLargeGraphics':
      return command.width * command.scaleX;
    case 'columnImage':
      return command.width * (command.density === 'single' ? 2 : 1);
    case 'pageArea':
      return command.x + command.width;
    case 'position':
    case 'leftMargin':
    case 'printWidth':
      return command.units > 2 * WIDE_LINE ? 0 : command.units;
    default:
      return 0;
  }
}
