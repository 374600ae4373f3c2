import { printsRed } from '@tearbar/profiles';
import { Bitmap } from '../bitmap';
import { addCharacters } from '../characters';
import type { Effects, Machine } from '../machine';
import type { Modes } from '../modes';

type Characters = Modes['single'];

/** The characters that `ESC !` and `ESC -` act on. */
function printModeTargets({ profile, modes }: Machine): Characters[] {
  return profile.doubleByte.followsPrintMode ? [modes.single, modes.double] : [modes.single];
}

function setMode(
  characters: Characters,
  mode: { doubleWidth?: boolean; doubleHeight?: boolean; underline?: boolean },
): void {
  characters.scaleX = mode.doubleWidth ? 2 : 1;
  characters.scaleY = mode.doubleHeight ? 2 : 1;
  characters.underline = mode.underline ?? false;
}

function setUnderline(characters: Characters, dots: number): void {
  characters.underline = dots > 0;
  characters.thickness = dots || characters.thickness;
}

function setUpsideDown(machine: Machine, on: boolean): void {
  if (on !== machine.modes.upsideDown && machine.atLineStart()) machine.modes.upsideDown = on;
}

const SMALL_DOUBLE_BYTE_CELL = { width: 16, height: 16 };

export const textEffects = {
  text: (machine, { data }) => addCharacters(machine, data),
  printMode(machine, mode) {
    const { modes } = machine;
    for (const characters of printModeTargets(machine)) setMode(characters, mode);
    modes.font = mode.smallFont ? 1 : 0;
    modes.bold = mode.bold ?? modes.bold;
    modes.invert = mode.invert ?? modes.invert;
    setUpsideDown(machine, mode.upsideDown ?? modes.upsideDown);
  },
  font: ({ modes }, { font }) => (modes.font = font),
  size({ modes }, { width, height }) {
    modes.single.scaleX = modes.double.scaleX = width;
    modes.single.scaleY = modes.double.scaleY = height;
  },
  bold: ({ modes }, { on }) => (modes.bold = on),
  doubleStrike: ({ modes }, { on }) => (modes.doubleStrike = on),
  underline(machine, { dots }) {
    for (const characters of printModeTargets(machine)) setUnderline(characters, dots);
  },
  invert: ({ modes }, { on }) => (modes.invert = on),
  upsideDown: (machine, { on }) => setUpsideDown(machine, on),
  rotate: ({ modes }, { turns }) => (modes.turns = turns),
  smoothing: ({ modes }, { on }) => (modes.smooth = on),
  color(machine, { color }) {
    const { modes, profile } = machine;
    const red = color === 'red';
    if (red === modes.red || !machine.demand(printsRed(profile), 'as it has one colour')) return;
    if (machine.atLineStart()) modes.red = red;
  },
  characterSpacing: (machine, { units }) => (machine.modes.single.right = machine.across(units)),

  codePage: ({ modes }, { page }) => (modes.codePage = page),
  internationalSet: ({ modes }, { set }) => (modes.internationalSet = set),
  userCharacters: ({ modes }, { on }) => (modes.userCharacters = on),
  defineCharacters({ modes }, { columnBytes, first, glyphs }) {
    const defined = modes.glyphs.get(modes.font) ?? new Map<number, Bitmap>();
    glyphs.forEach((glyph, i) => defined.set(first + i, Bitmap.fromColumns(glyph, columnBytes)));
    modes.glyphs.set(modes.font, defined);
    // The two share their memory.
    modes.image = undefined;
  },
  cancelCharacter: ({ modes }, { code }) => modes.glyphs.get(modes.font)?.delete(code),

  doubleByteOn: ({ modes }) => (modes.doubleByte = true),
  doubleByteOff: ({ modes }) => (modes.doubleByte = false),
  doubleByteSystem: ({ modes }, { system }) => (modes.doubleByteSystem = system),
  doubleByteMode: ({ modes }, mode) => setMode(modes.double, mode),
  doubleByteUnderline: ({ modes }, { dots }) => setUnderline(modes.double, dots),
  doubleByteQuadruple: ({ modes }, { on }) =>
    (modes.double.scaleX = modes.double.scaleY = on ? 2 : 1),
  doubleByteSpacing(machine, { left, right }) {
    machine.modes.double.left = machine.across(left);
    machine.modes.double.right = machine.across(right);
  },
  doubleByteFont({ modes, profile }, { font }) {
    modes.doubleByteCell = font === 0 ? profile.doubleByte.cell : SMALL_DOUBLE_BYTE_CELL;
  },
} satisfies Partial<Effects>;
