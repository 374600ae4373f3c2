/** What the commands of StarPRNT and Star Line do with text, pictures and codes. */
import type { Symbology } from '@tearbar/escpos';
import {
  BAND_ROWS,
  digit,
  DOTS_PER_FEED_UNIT,
  LINE_PITCH,
  type StarCommand,
  word,
} from '@tearbar/star';
import { Bitmap } from '../bitmap';
import { fontCell } from '../characters';
import { codeEffects } from '../effects/codes';
import { layoutEffects } from '../effects/layout';
import type { Machine } from '../machine';
import { pictureMark } from '../marks';

export type LineEffect = (machine: Machine, command: StarCommand) => unknown;

const LARGEST_SCALE = 6;
const WIDEST_RASTER = 128;
const LARGEST_QR_MODULE = 8;
/** The function of `GS ( k` that sets the module size. */
const MODULE_FUNCTION = 67;

const SYMBOLOGIES: Symbology[] = [
  ...(['upce', 'upca', 'ean8', 'ean13', 'code39', 'itf', 'code128-auto', 'code93'] as const),
  ...(['codabar', 'gs1-128', 'databar', 'databar-truncated', 'databar-limited'] as const),
  'databar-expanded',
];

/** The dots of a narrow bar for each width, from 1. */
function moduleOf(symbology: Symbology, width: number): number | undefined {
  if (symbology === 'itf') return [2, 4, 6, 2, 4, 6, 2, 3, 4][width - 1];
  const isTwoWidths = symbology === 'code39' || symbology === 'codabar';
  return width >= 1 && width <= (isTwoWidths ? 9 : 3) ? 2 + ((width - 1) % 3) : undefined;
}

/** `%` and a character stand for one that cannot be sent, or choose a code set. */
const unescapeCode128 = (data: string): string =>
  data.replace(/%(.)/g, (_, next: string) => {
    if (next >= '@') return String.fromCharCode(next.charCodeAt(0) - 0x40);
    return { 0: '%', 5: '\x7f' }[next] ?? '';
  });

function barcode(machine: Machine, { args, data }: StarCommand): void {
  const [type, text, width] = args.map((byte) => digit(byte));
  const symbology = SYMBOLOGIES[type ?? 0];
  const module = symbology && moduleOf(symbology, width ?? 0);
  const height = args[3];
  if (!symbology || !module || !height) return void machine.demand(false, 'as it is out of range');
  if (!machine.readyForBlock()) return;
  const hriPosition = text === 2 || text === 4 ? 'below' : 'none';
  Object.assign(machine.modes, { barcodeModule: module, barcodeHeight: height, hriPosition });
  const characters = Buffer.from(data).toString('latin1');
  codeEffects.barcode(machine, {
    name: 'barcode',
    symbology,
    data: symbology === 'code128-auto' ? unescapeCode128(characters) : characters,
  });
}

function qrSetting(machine: Machine, { args: [setting, value = 0] }: StarCommand): void {
  const { modes } = machine;
  const level = (['L', 'M', 'Q', 'H'] as const)[value];
  if (digit(setting) === 1 && level) modes.qrLevel = level;
  else if (digit(setting) === 2 && value >= 1 && value <= LARGEST_QR_MODULE) modes.qrSize = value;
  else machine.demand(digit(setting) === 0, 'as it is out of range');
}

function raster(machine: Machine, { args, data }: StarCommand): void {
  const [widthBytes, height] = [word(args, 1), word(args, 3)];
  const isValid = args[0] === 1 && widthBytes <= WIDEST_RASTER && data.length > 0;
  if (!machine.demand(isValid, 'as it is out of range') || !machine.readyForBlock()) return;
  const mark = pictureMark(new Bitmap(8 * widthBytes, height, data));
  machine.line.printBlock([mark], { upright: true });
}

function scale(machine: Machine, axis: 'scaleX' | 'scaleY', byte: number | undefined): void {
  const times = digit(byte) + 1;
  if (machine.demand(times <= LARGEST_SCALE, 'as it is out of range')) {
    machine.modes.single[axis] = times;
  }
}

/** Margins count characters from the paper's left edge. */
function setMargins(machine: Machine, columns: { left?: number; right?: number }): void {
  const { modes, line } = machine;
  if (!line.empty) return;
  const dots = (count?: number): number | undefined =>
    count === undefined ? undefined : count * fontCell(machine, modes.font).width;
  const left = dots(columns.left) ?? modes.leftMargin;
  const right = dots(columns.right) ?? modes.leftMargin + modes.printWidth;
  if (!machine.demand(left < Math.min(right, modes.paperWidth), 'as it leaves no room')) return;
  Object.assign(modes, { leftMargin: left, printWidth: right - left });
}

function setUpsideDown(machine: Machine, on: boolean): void {
  if (on !== machine.modes.upsideDown && machine.atLineStart()) machine.modes.upsideDown = on;
}

/** What changes nothing that the virtual printer shows. */
const noEffect = (): void => undefined;

export const lineEffects = {
  bold: ({ modes }) => (modes.bold = true),
  boldOff: ({ modes }) => (modes.bold = false),
  underline: ({ modes }, { args }) => (modes.single.underline = digit(args[0]) === 1),
  invert: ({ modes }) => (modes.invert = true),
  invertOff: ({ modes }) => (modes.invert = false),
  upsideDown: (machine) => setUpsideDown(machine, true),
  upright: (machine) => setUpsideDown(machine, false),
  size(machine, { args: [height, width] }) {
    scale(machine, 'scaleY', height);
    scale(machine, 'scaleX', width);
  },
  width: (machine, { args }) => scale(machine, 'scaleX', args[0]),
  height: (machine, { args }) => scale(machine, 'scaleY', args[0]),
  font: ({ modes }, { args }) => (modes.font = digit(args[0])),
  characterSpacing: ({ modes }, { args }) => (modes.single.right = digit(args[0]) % 16),
  codePage: ({ modes }, { args: [page = 0] }) => (modes.codePage = page),
  internationalSet: ({ modes }, { args }) => (modes.internationalSet = digit(args[0])),
  overline: noEffect,
  doubleByteSpacing: noEffect,
  shiftJis: noEffect,
  thaiSpacing: noEffect,
  pageMode: noEffect,
  standardMode: noEffect,

  lineFeed: layoutEffects.lineFeed,
  carriageReturn: noEffect,
  tab: layoutEffects.tab,
  tabStops: (machine, { data }) =>
    layoutEffects.tabStops(machine, { name: 'tabStops', stops: [...data] }),
  align(machine, { args }) {
    const align = (['left', 'center', 'right'] as const)[digit(args[0])];
    if (align) machine.modes.align = align;
  },
  position: (machine, { args }) =>
    layoutEffects.position(machine, { name: 'position', units: word(args) }),
  move: (machine, { args }) =>
    layoutEffects.move(machine, { name: 'move', units: (word(args) << 16) >> 16 }),
  leftMargin: (machine, { args: [left] }) => setMargins(machine, { left }),
  rightMargin: (machine, { args: [right] }) => setMargins(machine, { right }),
  narrowPitch: ({ modes }) => (modes.lineSpacing = LINE_PITCH.narrow),
  pitch: ({ modes }, { args }) =>
    (modes.lineSpacing = digit(args[0]) ? LINE_PITCH.wide : LINE_PITCH.narrow),
  feed: ({ line }, { args: [units = 0] }) => line.print(units * DOTS_PER_FEED_UNIT, 0),
  feedDots: ({ line }, { args: [dots = 0] }) => line.print(dots, 0),
  feedLines: ({ line, modes }, { args: [lines = 0] }) =>
    line.print(lines * modes.lineSpacing, lines),

  raster,
  band: ({ line }, { args, data }) =>
    line.addPicture(pictureMark(new Bitmap(8 * word(args), BAND_ROWS, data))),
  columns: ({ line }, { data }) =>
    line.addPicture(pictureMark(Bitmap.fromColumns(data, BAND_ROWS / 8))),
  barcode,
  qrSetting,
  qrStore: ({ modes }, { data }) => modes.symbolData.set('qr', data),
  qrPrint: codeEffects.qrPrint,
  pdf417Size: noEffect,
  pdf417Level: noEffect,
  pdf417Aspect: noEffect,
  pdf417Module: (machine, { args }) =>
    codeEffects.symbolSetting(machine, {
      name: 'symbolSetting',
      symbol: 'pdf417',
      function: MODULE_FUNCTION,
      data: Uint8Array.from(args),
    }),
  pdf417Store: ({ modes }, { data }) => modes.symbolData.set('pdf417', data),
  pdf417Print: (machine) =>
    codeEffects.symbolPrint(machine, { name: 'symbolPrint', symbol: 'pdf417' }),
} satisfies Partial<Record<StarCommand['name'], LineEffect>>;
