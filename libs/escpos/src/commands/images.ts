/** Pictures. A set bit is a black dot, and the highest bit of a byte is leftmost or topmost. */
import {
  byte,
  choice,
  command,
  data,
  field,
  fixed,
  frame,
  framed,
  selector,
  word,
  writeData,
  type Parameter,
} from '../parameters';
import { BadParameter, type Validator } from '../bytes';

const scale = choice('scale', ['normal', 'wide', 'tall', 'quadruple']);

interface ColumnMode {
  /** Dots in a column. A thermal printer makes eight three times as tall, so its bands are 24 high. */
  dots: 8 | 24;
  /** At single density each column is printed twice. */
  density: 'single' | 'double';
}

const COLUMN_DOTS = [8, 24] as const;
const TALL_COLUMNS = 32;
const DOUBLE_DENSITY = 1;
const COLUMN_MODES = [0, DOUBLE_DENSITY, TALL_COLUMNS, TALL_COLUMNS | DOUBLE_DENSITY];

const columnMode: Parameter<ColumnMode> = {
  read(input, command) {
    const mode = input.check('mode', input.byte(), COLUMN_MODES);
    command.dots = input.check('dots', mode & TALL_COLUMNS ? 24 : 8, COLUMN_DOTS);
    command.density = mode & DOUBLE_DENSITY ? 'double' : 'single';
  },
  write(output, { dots, density }) {
    output.check('dots', dots, COLUMN_DOTS);
    output.byte((dots === 24 ? TALL_COLUMNS : 0) | (density === 'double' ? DOUBLE_DENSITY : 0));
  },
};

/** Columns from the left, each `heightBytes` bytes from the top; `widthBytes` × 8 of them. */
export interface ColumnPicture {
  widthBytes: number;
  heightBytes: number;
  data: Uint8Array;
}

type PictureSize = Omit<ColumnPicture, 'data'>;

const blocks = ({ widthBytes, heightBytes }: PictureSize): number => widthBytes * heightBytes;

const checkBlocks = (validator: Validator, size: PictureSize): void =>
  void validator.check('blocks', blocks(size), { min: 1, max: 1536 });

const LOGO_WIDTH = { min: 1, max: 1023 };
const LOGO_HEIGHT = { min: 1, max: 288 };
const LOGO_COUNT = { min: 0, max: 255 };
const LOGO_STORE = { min: 0, max: 1024 * 1024 };
const LOGO_HEADER_BYTES = 4;

/** Checks one logo's size, and returns how much of the store is used once it is added. */
function checkLogo(validator: Validator, size: PictureSize, used: number): number {
  validator.check('widthBytes', size.widthBytes, LOGO_WIDTH);
  validator.check('heightBytes', size.heightBytes, LOGO_HEIGHT);
  return validator.check('total bytes', used + LOGO_HEADER_BYTES + blocks(size) * 8, LOGO_STORE);
}

const logos = field<'logos', readonly ColumnPicture[]>(
  'logos',
  (input) => {
    const count = input.check('count', input.byte(), LOGO_COUNT);
    const logos: ColumnPicture[] = [];
    for (let used = 0; logos.length < count;) {
      const size = { widthBytes: input.word(), heightBytes: input.word() };
      try {
        used = checkLogo(input, size, used);
      } catch (error) {
        // The logos before a bad one are stored all the same.
        if (error instanceof BadParameter && logos.length > 0) break;
        throw error;
      }
      logos.push({ ...size, data: input.bytes(blocks(size) * 8) });
    }
    return logos;
  },
  (output, logos) => {
    output.byte(output.check('count', logos.length, LOGO_COUNT));
    let used = 0;
    for (const logo of logos) {
      used = checkLogo(output, logo, used);
      output.word(logo.widthBytes);
      output.word(logo.heightBytes);
      writeData(output, logo.data, blocks(logo) * 8);
    }
  },
);

const GRAPHICS = 48;
const STORE_RASTER = 112;
const MONOCHROME = 48;
const FIRST_COLOR = 49;

const graphics = [
  fixed(MONOCHROME),
  byte('scaleX', 1, 2),
  byte('scaleY', 1, 2),
  fixed(FIRST_COLOR),
  word('width', 1, 2047),
  word('height', 1),
  data<{ width: number; height: number }>(({ width, height }) => Math.ceil(width / 8) * height),
] as const;

export const imageCommands = {
  /** A band, placed in the line like a character. */
  columnImage: command(
    'ESC *',
    columnMode,
    word('width', 1, 2047),
    data<ColumnMode & { width: number }>(({ width, dots }) => (width * dots) / 8),
  ),
  /** Rows from the top, printed at once. */
  rasterImage: command(
    'GS v 0',
    scale,
    word('widthBytes', 1),
    word('height', 1),
    data<{ widthBytes: number; height: number }>(({ widthBytes, height }) => widthBytes * height),
  ),
  defineImage: command(
    'GS *',
    byte('widthBytes', 1),
    byte('heightBytes', 1, 48),
    { read: checkBlocks, write: checkBlocks } as Parameter<PictureSize>,
    data<PictureSize>((size) => blocks(size) * 8),
  ),
  printImage: command('GS /', scale),
  /** Replaces every stored logo, and resets the printer. */
  defineLogos: command('FS q', logos),
  printLogo: command('FS p', byte('logo', 1), scale),
  storeGraphics: framed('GS ( L', [GRAPHICS, STORE_RASTER], ...graphics),
  storeLargeGraphics: command(
    'GS 8 L',
    frame(4, selector(fixed(GRAPHICS, STORE_RASTER)), ...graphics),
  ),
  printGraphics: framed('GS ( L', [GRAPHICS, 50]),
  printGraphicsAlias: framed('GS ( L', [GRAPHICS, 2]),
};
