import type { CommandOf } from '@tearbar/escpos';
import type { DoubleByteEncoding, Profile } from '@tearbar/profiles';
import type { Bitmap } from './bitmap';
import type { SymbolSettings } from './codes/symbol-settings';
import type { PictureMark, Size } from './marks';

/** What a printer keeps when it is switched off. */
export interface StoredSettings {
  logos: Bitmap[];
  /** How often the logo store has been written. */
  logoWrites: number;
  /** The double-byte encoding that it starts in. */
  encoding: DoubleByteEncoding | undefined;
  doubleByte: boolean;
  partialCut: boolean;
  cutOnLoad: boolean;
  blackMark: boolean;
  narrowPaper: boolean;
  density?: number;
  /** The rate that it takes at its next start. */
  baud?: number;
}

export function factorySettings({ doubleByte }: Profile): StoredSettings {
  const [encoding] = doubleByte.encodings;
  return {
    logos: [],
    logoWrites: 0,
    encoding,
    // Japanese models start under JIS, with the mode off.
    doubleByte: doubleByte.onAtPowerUp && encoding !== 'shift_jis',
    partialCut: true,
    cutOnLoad: false,
    blackMark: false,
    narrowPaper: false,
  };
}

/** The line of an 80 mm printer that is set to 58 mm paper. */
const NARROW_PAPER_DOTS = 432;

/** The size and underline of either single-byte or double-byte characters. */
class Characters {
  scaleX = 1;
  scaleY = 1;
  left = 0;
  right = 0;
  underline = false;
  /** Kept while the underline is off. */
  thickness = 1;
}

/** What `ESC @` resets. Distances are in dots. */
export class Modes {
  readonly paperWidth: number;
  motionUnits: Profile['motionUnits'];
  lineSpacing: number;
  align: CommandOf<'align'>['align'] = 'left';
  leftMargin = 0;
  printWidth: number;
  tabStops: number[];

  font: number;
  readonly single = new Characters();
  readonly double = new Characters();
  bold = false;
  doubleStrike = false;
  invert = false;
  upsideDown = false;
  smooth = false;
  red = false;
  unidirectional = false;
  turns = 0;

  codePage = 0;
  internationalSet = 0;
  doubleByte: boolean;
  doubleByteSystem = 0;
  doubleByteCell: Size;
  /** The first byte of a double-byte character whose second has not come. */
  leadByte: number | undefined;
  userCharacters = false;
  /** By font, then by character code. */
  glyphs = new Map<number, Map<number, Bitmap>>();
  image: Bitmap | undefined;
  graphics: PictureMark | undefined;

  barcodeHeight: number;
  barcodeModule: number;
  hriPosition: CommandOf<'hriPosition'>['position'] = 'none';
  hriFont = 0;
  qrModel: CommandOf<'qrModel'>['model'] = 2;
  qrSize: number;
  qrLevel: CommandOf<'qrEcc'>['level'] = 'L';
  /** The data of each kind of two-dimensional symbol. */
  readonly symbolData = new Map<string, Uint8Array>();
  /** For those but QR, the parameters of each function of `GS ( k`. */
  readonly symbolSettings = new Map<string, SymbolSettings>();

  automaticStatus = 0;
  stopSensors = 0;
  signalSensors = 0;
  panelLocked = false;
  /** False while `ESC =` has the data go to another device. */
  selected = true;
  heating: Omit<CommandOf<'heating'>, 'name'> | undefined;

  constructor(profile: Profile, stored: StoredSettings) {
    const { width, tabs, fonts, barcode } = profile;
    this.paperWidth = stored.narrowPaper ? Math.min(width, NARROW_PAPER_DOTS) : width;
    this.printWidth = this.paperWidth;
    this.font = profile.text.powerUpFont ?? 0;
    this.motionUnits = profile.motionUnits;
    this.lineSpacing = profile.lineSpacing;
    this.tabStops = Array.from(
      { length: tabs.defaultEvery ? tabs.maxStops : 0 },
      (_, i) => (i + 1) * tabs.defaultEvery * fonts[0].width,
    );
    this.doubleByte = stored.doubleByte;
    this.doubleByteCell = profile.doubleByte.cell;
    this.barcodeHeight = barcode.defaultHeight;
    this.barcodeModule = barcode.defaultModule;
    this.qrSize = profile.qrDefaultSize;
  }
}
