/** The commands of StarPRNT, Star Line and Star's graphic mode, which agree wherever two have one. */
import { control } from '@tearbar/escpos';

const controls: Record<string, number> = {
  ...control,
  ...{ SOH: 0x01, ETX: 0x03, ACK: 0x06, BEL: 0x07, SI: 0x0f, DC1: 0x11 },
  ...{ ETB: 0x17, EM: 0x19, SUB: 0x1a, RS: 0x1e },
};

export interface Syntax {
  mnemonic: string;
  /** How many bytes of parameters follow. */
  args?: number;
  /** What follows those: as many bytes as they give, or all up to a closing byte. */
  data?: ((args: number[]) => number) | { until: 'NUL' | 'RS' };
}

/** The number in two parameters, low byte first. */
export const word = (args: number[], at = 0): number => (args[at] ?? 0) + 256 * (args[at + 1] ?? 0);

/** A small number, which may also be sent as an ASCII digit or as `A` to `F`. */
export function digit(byte = 0): number {
  const value = /[0-9A-F]/.exec(String.fromCharCode(byte))?.[0];
  return value === undefined ? byte : parseInt(value, 16);
}

/** The ASCII decimal that a command of graphic mode has as its data. */
export const decimal = (data: Uint8Array): number =>
  Number(/^\d{1,8}$/.exec(Buffer.from(data).toString('latin1'))?.[0] ?? 0);

const plain = (mnemonic: string, args = 0): Syntax => ({ mnemonic, args });
const numbered = (mnemonic: string): Syntax => ({ mnemonic, data: { until: 'NUL' } });

export const BAND_ROWS = 24;

export const syntax = {
  initialize: plain('ESC @'),
  cancel: plain('CAN'),
  padding: plain('NUL'),

  bold: plain('ESC E'),
  boldOff: plain('ESC F'),
  underline: plain('ESC -', 1),
  overline: plain('ESC _', 1),
  invert: plain('ESC 4'),
  invertOff: plain('ESC 5'),
  upsideDown: plain('SI'),
  upright: plain('DC2'),
  size: plain('ESC i', 2),
  width: plain('ESC W', 1),
  height: plain('ESC h', 1),
  font: plain('ESC RS F', 1),
  characterSpacing: plain('ESC SP', 1),
  doubleByteSpacing: plain('ESC s', 2),
  codePage: plain('ESC GS t', 1),
  internationalSet: plain('ESC R', 1),
  shiftJis: plain('ESC $', 1),
  thaiSpacing: plain('ESC RS R', 1),
  unicode: { mnemonic: 'ESC GS ) U', args: 2, data: word },
  density: plain('ESC RS d', 1),
  speed: plain('ESC RS r', 1),

  lineFeed: plain('LF'),
  carriageReturn: plain('CR'),
  tab: plain('HT'),
  tabStops: numbered('ESC D'),
  align: plain('ESC GS a', 1),
  position: plain('ESC GS A', 2),
  move: plain('ESC GS R', 2),
  leftMargin: plain('ESC l', 1),
  rightMargin: plain('ESC Q', 1),
  narrowPitch: plain('ESC 0'),
  pitch: plain('ESC z', 1),
  feed: plain('ESC J', 1),
  feedDots: plain('ESC I', 1),
  feedLines: plain('ESC a', 1),
  pageMode: plain('ESC GS P 0'),
  standardMode: plain('ESC GS P 1'),

  raster: { mnemonic: 'ESC GS S', args: 6, data: (args) => word(args, 1) * word(args, 3) },
  band: { mnemonic: 'ESC k', args: 2, data: (args) => BAND_ROWS * word(args) },
  columns: { mnemonic: 'ESC X', args: 2, data: (args) => (BAND_ROWS / 8) * word(args) },
  barcode: { mnemonic: 'ESC b', args: 4, data: { until: 'RS' } },
  qrSetting: plain('ESC GS y S', 2),
  qrStore: { mnemonic: 'ESC GS y D 1', args: 3, data: (args) => word(args, 1) },
  qrPrint: plain('ESC GS y P'),
  pdf417Size: plain('ESC GS x S 0', 3),
  pdf417Level: plain('ESC GS x S 1', 1),
  pdf417Module: plain('ESC GS x S 2', 1),
  pdf417Aspect: plain('ESC GS x S 3', 1),
  pdf417Store: { mnemonic: 'ESC GS x D', args: 2, data: word },
  pdf417Print: plain('ESC GS x P'),

  cut: plain('ESC d', 1),
  pulseLength: plain('ESC BEL', 2),
  drawer1: plain('BEL'),
  drawer1AtOnce: plain('FS'),
  drawer2: plain('SUB'),
  drawer2AtOnce: plain('EM'),
  buzzer: plain('ESC GS BEL', 3),
  buzzerLength: plain('ESC GS EM DC1', 3),
  buzzerRing: plain('ESC GS EM DC2', 3),

  enterGraphics: plain('ESC * r A'),
  leaveGraphics: plain('ESC * r B'),
  clearGraphics: plain('ESC * r C'),
  resetGraphics: plain('ESC * r R'),
  pageLength: numbered('ESC * r P'),
  endMode: numbered('ESC * r E'),
  formFeedMode: numbered('ESC * r F'),
  graphicsQuality: numbered('ESC * r Q'),
  graphicsTopMargin: numbered('ESC * r T'),
  graphicsSideMargin: { ...numbered('ESC * r m'), args: 1 },
  graphicsDrawer: numbered('ESC * r D'),
  skipRows: numbered('ESC * r Y'),
  formFeed: plain('ESC FF NUL'),
  endPage: plain('ESC FF EOT'),
  /** Only in graphic mode. Elsewhere it is the letter. */
  row: { mnemonic: 'b', args: 2, data: word },

  automaticStatus: plain('ESC RS a', 1),
  statusRequest: plain('ESC ACK SOH'),
  shortStatusRequest: plain('ENQ'),
  paperStatusRequest: plain('EOT'),
  etb: plain('ETB'),
  zeroCounter: plain('ESC RS E', 1),
  documentControl: plain('ESC GS ETX', 3),
} satisfies Record<string, Syntax>;

export type StarCommandName = keyof typeof syntax;

export interface StarCommand {
  name: StarCommandName | 'text' | 'unknown' | 'truncated';
  args: number[];
  /** The command's data, or all the bytes of what is no command. */
  data: Uint8Array;
}

export const bytesOfMnemonic = (mnemonic: string): number[] =>
  mnemonic.split(' ').map((token) => controls[token] ?? token.charCodeAt(0));

/** A command with its parameters. One of graphic mode takes its number. */
export function starBytes(name: StarCommandName, ...args: number[]): Uint8Array {
  const { mnemonic, data }: Syntax = syntax[name];
  const isNumbered = typeof data === 'object' && data.until === 'NUL';
  const rest = isNumbered ? Buffer.from(`${args[0]}\0`) : args;
  return Uint8Array.from([...bytesOfMnemonic(mnemonic), ...rest]);
}

/** A setting of graphic mode, as it was read. */
export const starSettingBytes = ({ name, data }: StarCommand): Uint8Array =>
  starBytes(name as StarCommandName, decimal(data));
