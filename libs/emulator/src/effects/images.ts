import type { CommandOf } from '@tearbar/escpos';
import { Bitmap } from '../bitmap';
import type { Effects, Machine } from '../machine';
import { pictureMark, type PictureMark } from '../marks';

type Scale = CommandOf<'printImage'>['scale'];

const SCALES = { normal: [1, 1], wide: [2, 1], tall: [1, 2], quadruple: [2, 2] } as const;

const scaled = (bitmap: Bitmap, scale: Scale): PictureMark =>
  pictureMark(bitmap, SCALES[scale][0], SCALES[scale][1]);

function printKept(machine: Machine, bitmap: Bitmap | undefined, scale: Scale): void {
  if (!bitmap) machine.demand(false, 'as no such picture is defined');
  else if (machine.readyForBlock()) machine.line.printBlock([scaled(bitmap, scale)]);
}

function storeGraphics(
  { modes }: Machine,
  picture: Omit<CommandOf<'storeGraphics'>, 'name'>,
): void {
  const { width, height, data, scaleX, scaleY } = picture;
  modes.graphics = pictureMark(new Bitmap(width, height, data), scaleX, scaleY);
}

function printGraphics(machine: Machine): void {
  const { modes, line } = machine;
  if (!modes.graphics || !machine.readyForBlock()) return;
  line.printBlock([modes.graphics], { upright: true });
  modes.graphics = undefined;
}

/**
 * A band of an impact head, whose dots are two wide and two tall. At double density they overlap,
 * and a pin that has just struck misses the next column.
 */
function struck(columns: Uint8Array, density: CommandOf<'columnImage'>['density']): PictureMark {
  if (density === 'single') return pictureMark(Bitmap.fromColumns(columns, 1), 2, 2);
  let before = 0;
  const inked = columns.map((column) => {
    const both = column | before;
    before = column & ~before;
    return both;
  });
  return pictureMark(Bitmap.fromColumns(inked, 1), 1, 2);
}

export const imageEffects = {
  columnImage({ line, profile }, { dots, density, data }) {
    if (profile.images.coarse) return line.addPicture(struck(data, density));
    const bitmap = Bitmap.fromColumns(data, dots / 8);
    line.addPicture(pictureMark(bitmap, density === 'single' ? 2 : 1, 24 / dots));
  },
  rasterImage(machine, { scale, widthBytes, height, data }) {
    if (!machine.readyForBlock()) return;
    const mark = scaled(new Bitmap(widthBytes * 8, height, data), scale);
    // This is how a printer without `ESC J` is fed by dots, and the text view shows no picture.
    if (widthBytes === 1 && !machine.line.pageMode && data.every((byte) => byte === 0)) {
      return machine.line.print(mark.height, 0);
    }
    const snap = machine.profile.images.rasterSnapsToByte ? 8 : 1;
    machine.line.printBlock([mark], { upright: true, snap });
  },
  defineImage({ modes }, { heightBytes, data }) {
    modes.image = Bitmap.fromColumns(data, heightBytes);
    modes.glyphs.clear();
  },
  printImage: (machine, { scale }) => printKept(machine, machine.modes.image, scale),
  defineLogos(machine, { logos }) {
    if (!machine.atLineStart()) return;
    const { stored, profile, device } = machine;
    stored.logos = logos.map(({ data, heightBytes }) => Bitmap.fromColumns(data, heightBytes));
    stored.logoWrites++;
    device.writeFlash();
    machine.reset();
    if (profile.storedLogos?.restarts) device.restart();
  },
  printLogo: (machine, { logo, scale }) =>
    printKept(machine, machine.stored.logos[logo - 1], scale),
  storeGraphics,
  storeLargeGraphics: storeGraphics,
  printGraphics,
  printGraphicsAlias: printGraphics,
} satisfies Partial<Effects>;
