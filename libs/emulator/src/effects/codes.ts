import { type CommandOf, isSymbology2d } from '@tearbar/escpos';
import type { Bitmap } from '../bitmap';
import { fontCell } from '../characters';
import { encodeBarcode } from '../codes/barcode';
import { CodeError } from '../codes/bwip';
import { encodeSymbol } from '../codes/symbol';
import { isValidSetting, moduleOf, optionsOf } from '../codes/symbol-settings';
import type { Effects, Machine } from '../machine';
import { pictureMark, textMark, type Mark } from '../marks';
import { qrSizeReply } from '../replies';
import { placeholder } from '../text-view';

/** Dots between the bars and their human-readable line. */
const HRI_GAP = 4;

/** Runs `print`, and tells whether it made a code. */
function attempt(machine: Machine, print: () => void): boolean {
  try {
    print();
    return true;
  } catch (error) {
    if (!(error instanceof CodeError)) throw error;
    return machine.demand(false, `as it cannot be printed: ${error.message}`);
  }
}

function checkWidth({ line }: Machine, width: number): void {
  const room = line.width - line.x;
  if (width > room) throw new CodeError(`it is ${width} dots wide, and there is room for ${room}`);
}

/** What a printer does with a barcode that it cannot print. */
export function feedPastBarcode({ line, modes }: Machine): void {
  if (line.empty) line.print(modes.barcodeHeight, 0);
}

function printBarcode(machine: Machine, { symbology, data }: CommandOf<'barcode'>): void {
  const { modes, profile, device, line } = machine;
  const code = encodeBarcode(symbology, data, modes.barcodeModule, profile.barcode);
  const bars = pictureMark(code.bitmap, 1, modes.barcodeHeight);
  checkWidth(machine, bars.width);
  if (code.wrongCheckDigit && !profile.barcode.correctsCheckDigit)
    device.problem(`${data} has a wrong check digit; ${code.text} is drawn`);

  const style = { cell: fontCell(machine, modes.hriFont), scaleX: 1, scaleY: 1, left: 0, right: 0 };
  const hri = textMark(code.text.replace(/\p{Cc}/gu, ' '), style);
  hri.x = (bars.width - hri.width) >> 1;
  const marks: Mark[] = [bars];
  if (modes.hriPosition === 'above' || modes.hriPosition === 'both') {
    marks.push(hri);
    bars.y = hri.height + HRI_GAP;
  }
  if (modes.hriPosition === 'below' || modes.hriPosition === 'both') {
    marks.push({ ...hri, y: bars.y + bars.height + HRI_GAP });
  }
  line.printBlock(marks, { text: placeholder(symbology, code.text) });
}

function printSymbol(
  machine: Machine,
  kind: string,
  data: Uint8Array | undefined,
  module: number,
  encode: (data: Uint8Array) => Bitmap,
): void {
  if (!data) return void machine.demand(false, 'as no data is stored');
  if (!machine.readyForBlock()) return;
  attempt(machine, () => {
    const mark = pictureMark(encode(data), module, module);
    checkWidth(machine, mark.width);
    machine.line.printBlock([mark], { text: placeholder(kind, Buffer.from(data).toString()) });
  });
}

function storedQr({ modes }: Machine, data: Uint8Array): Bitmap {
  return encodeSymbol(modes.qrModel === 'micro' ? 'micro-qr' : 'qr', data, {
    level: modes.qrLevel,
  });
}

function measureQr(machine: Machine): void {
  const { modes, line, device } = machine;
  const data = modes.symbolData.get('qr');
  let dots = 0;
  if (data) attempt(machine, () => (dots = storedQr(machine, data).width * modes.qrSize));
  device.reply(qrSizeReply(dots, dots > 0 && dots <= line.width));
}

export const codeEffects = {
  barcode(machine, command) {
    if (!attempt(machine, () => printBarcode(machine, command))) feedPastBarcode(machine);
  },
  barcodeHeight: ({ modes }, { dots }) => (modes.barcodeHeight = dots),
  barcodeWidth: ({ modes }, { dots }) => (modes.barcodeModule = dots),
  hriPosition: ({ modes }, { position }) => (modes.hriPosition = position),
  hriFont: ({ modes }, { font }) => (modes.hriFont = font),

  qrModel: ({ modes }, { model }) => (modes.qrModel = model),
  qrSize: ({ modes }, { dots }) => (modes.qrSize = dots),
  qrEcc: ({ modes }, { level }) => (modes.qrLevel = level),
  qrStore: ({ modes }, { data }) => modes.symbolData.set('qr', data),
  qrPrint(machine) {
    const { symbolData, qrSize } = machine.modes;
    printSymbol(machine, 'qr', symbolData.get('qr'), qrSize, (data) => storedQr(machine, data));
  },
  qrMeasure: measureQr,
  portableQr(machine, { data, level, version }) {
    const { qrSize } = machine.modes;
    printSymbol(machine, 'qr', data, qrSize, () => encodeSymbol('qr', data, { level, version }));
  },

  symbolStore: ({ modes }, { symbol, data }) => modes.symbolData.set(symbol, data),
  symbolSetting(machine, { symbol, function: number, data }) {
    if (!machine.demand(isValidSetting(symbol, number, data), 'as it is out of range')) return;
    const { symbolSettings } = machine.modes;
    symbolSettings.set(symbol, { ...symbolSettings.get(symbol), [number]: data });
  },
  symbolPrint(machine, { symbol }) {
    const { codes2d, doubtfulCodes2d = [] } = machine.profile;
    const known = codes2d && [...codes2d, ...doubtfulCodes2d];
    const isLacking = isSymbology2d(symbol) && known && !known.includes(symbol);
    if (!machine.demand(!isLacking, `as the model has no ${symbol}`)) return;
    const { symbolData, symbolSettings } = machine.modes;
    const settings = symbolSettings.get(symbol) ?? {};
    const module = moduleOf(settings);
    const room = symbol === 'pdf417' ? machine.line.width / module : undefined;
    printSymbol(machine, symbol, symbolData.get(symbol), module, (data) =>
      encodeSymbol(symbol, data, { room, encoder: optionsOf(symbol, settings) }),
    );
  },
} satisfies Partial<Effects>;
