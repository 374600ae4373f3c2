/** Character styles, character sets and double-byte text. */
import { printModeFlags, type PrintModeFlag } from '../parameter-rules';
import {
  byte,
  choice,
  command,
  digit,
  field,
  flag,
  framed,
  readDigit,
  writeData,
  type Parameter,
} from '../parameters';
import { BadParameter, type Validator } from '../bytes';

/** Flags in one byte. One left out is off; one that the model lacks is never read, and refused if on. */
function bits<K extends string>(
  keys: readonly K[],
  bitsOf: (validator: Validator) => Partial<Record<K, number>>,
): Parameter<Partial<Record<K, boolean>>> {
  return {
    read(input, command) {
      const value = input.byte();
      for (const key of keys) {
        const bit = bitsOf(input)[key];
        if (bit !== undefined) command[key] = ((value >> bit) & 1) === 1;
      }
    },
    write(output, command) {
      let value = 0;
      for (const key of keys) {
        if (!command[key]) continue;
        const bit = bitsOf(output)[key];
        if (bit === undefined) throw new BadParameter(`it has no ${key} bit`);
        value |= 1 << bit;
      }
      output.byte(value);
    },
  };
}

const MAGNIFICATION = { min: 1, max: 8 };

const size: Parameter<{ width: number; height: number }> = {
  read(input, command) {
    const value = input.byte();
    command.width = input.check('width', (value >> 4) + 1, MAGNIFICATION);
    command.height = input.check('height', (value & 0xf) + 1, MAGNIFICATION);
  },
  write(output, { width, height }) {
    output.check('width', width, MAGNIFICATION);
    output.check('height', height, MAGNIFICATION);
    output.byte(((width - 1) << 4) | (height - 1));
  },
};

const thickness = field(
  'dots',
  (input): number => {
    const { thickUnderline } = input.dialect;
    const value = input.check('thickness', readDigit(input), { min: 0, max: thickUnderline });
    return value === thickUnderline ? 2 : value & 1;
  },
  (output, dots) => {
    output.check('dots', dots, { min: 0, max: 2 });
    output.byte(dots === 2 ? output.dialect.thickUnderline : dots);
  },
);

/** A glyph is columns from the left, each `columnBytes` bytes from the top. */
interface Glyphs {
  columnBytes: number;
  first: number;
  glyphs: readonly Uint8Array[];
}

const COLUMN_BYTES = { min: 2, max: 3 };
const GLYPH_WIDTH = { min: 0, max: 16 };
const DEFINABLE = { min: 32, max: 126 };

const glyphs: Parameter<Glyphs> = {
  read(input, command) {
    const columnBytes = input.check('columnBytes', input.byte(), COLUMN_BYTES);
    const first = input.check('first', input.byte(), DEFINABLE);
    const last = input.check('last', input.byte(), { ...DEFINABLE, min: first });
    const glyphs = Array.from({ length: last - first + 1 }, () =>
      input.bytes(columnBytes * input.check('width', input.byte(), GLYPH_WIDTH)),
    );
    Object.assign(command, { columnBytes, first, glyphs });
  },
  write(output, { columnBytes, first, glyphs }) {
    output.byte(output.check('columnBytes', columnBytes, COLUMN_BYTES));
    output.byte(output.check('first', first, DEFINABLE));
    output.byte(output.check('last', first + glyphs.length - 1, { ...DEFINABLE, min: first }));
    for (const glyph of glyphs) {
      const width = output.check('width', Math.ceil(glyph.length / columnBytes), GLYPH_WIDTH);
      output.byte(width);
      writeData(output, glyph, width * columnBytes);
    }
  },
};

const DOUBLE_BYTE_BITS = { doubleWidth: 2, doubleHeight: 3, underline: 7 };

export const textCommands = {
  printMode: command(
    'ESC !',
    bits<PrintModeFlag>(printModeFlags, (validator) => validator.dialect.printModeBits),
  ),
  /** 0 is font A. */
  font: command('ESC M', digit('font', 0, 4)),
  size: command('GS !', size),
  bold: command('ESC E', flag('on')),
  doubleStrike: command('ESC G', flag('on')),
  underline: command('ESC -', thickness),
  invert: command('GS B', flag('on')),
  upsideDown: command('ESC {', flag('on')),
  /** Quarter turns, clockwise. */
  rotate: command('ESC V', digit('turns', 0, 3)),
  smoothing: command('GS b', flag('on')),
  color: command('ESC r', choice('color', ['black', 'red'])),
  characterSpacing: command('ESC SP', byte('units')),

  codePage: command('ESC t', byte('page')),
  internationalSet: command('ESC R', byte('set', 0, 17)),
  userCharacters: command('ESC %', flag('on')),
  defineCharacters: command('ESC &', glyphs),
  cancelCharacter: command('ESC ?', byte('code', DEFINABLE.min, DEFINABLE.max)),

  doubleByteOn: command('FS &'),
  doubleByteOff: command('FS .'),
  doubleByteSystem: command('FS C', digit('system', 0, 2)),
  doubleByteMode: command(
    'FS !',
    bits(['doubleWidth', 'doubleHeight', 'underline'], () => DOUBLE_BYTE_BITS),
  ),
  doubleByteUnderline: command('FS -', thickness),
  doubleByteQuadruple: command('FS W', flag('on')),
  doubleByteSpacing: command('FS S', byte('left'), byte('right')),
  doubleByteFont: framed('FS ( A', [48], digit('font', 0, 2)),
};
