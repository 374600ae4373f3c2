/** Barcodes and two-dimensional symbols. */
import { control } from '../mnemonic';
import {
  byte,
  choice,
  command,
  digit,
  field,
  fixed,
  frame,
  framed,
  rest,
  selector,
  writeData,
  type Parameter,
} from '../parameters';
import { FIRST_COUNTED, ruleFor, type Symbology } from '../symbologies';
import { BadParameter, type ByteReader, type Validator } from '../bytes';

interface Barcode {
  symbology: Symbology;
  /** One character for each byte, as the printer takes it: `{B` prefixes and all. */
  data: string;
  /** The older form, which ends at NUL. */
  terminated?: boolean;
}

const BARCODE_LENGTH = { min: 1, max: 255 };

function checkLength(validator: Validator, symbology: Symbology, length: number): number {
  const { lengths } = ruleFor(symbology, validator.dialect);
  return validator.check(`the length of ${symbology} data`, length, lengths ?? BARCODE_LENGTH);
}

function validLength(validator: Validator, { symbology, data }: Barcode): number {
  return ruleFor(symbology, validator.dialect).valid.exec(data)?.[0].length ?? 0;
}

function badCharacter({ symbology, data }: Barcode, index: number): BadParameter {
  return new BadParameter(
    `${symbology} cannot take ${JSON.stringify(data[index])} at ${index}`,
    true,
  );
}

/** Up to NUL, or to the symbology's full length: what follows that is normal data. */
function readTerminated(input: ByteReader, symbology: Symbology): string {
  const { lengths, valid } = ruleFor(symbology, input.dialect);
  const longest = lengths?.at(-1) ?? BARCODE_LENGTH.max;
  let data = '';
  while (data.length < longest) {
    const character = input.string(1);
    if (character.charCodeAt(0) === control.NUL) break;
    data += character;
    if (!valid.exec(character)?.[0]) throw badCharacter({ symbology, data }, data.length - 1);
  }
  checkLength(input, symbology, data.length);
  return data;
}

function numberOf(
  { dialect }: Validator,
  wanted: Symbology,
  terminated: boolean,
): number | undefined {
  for (const [number, symbology] of dialect.symbologies) {
    if (symbology === wanted && number < FIRST_COUNTED === terminated) return number;
  }
  return undefined;
}

const barcode: Parameter<Barcode> = {
  read(input, command) {
    const number = input.byte();
    const symbology = input.dialect.symbologies.get(number);
    if (!symbology) throw new BadParameter(`there is no symbology number ${number}`);
    command.symbology = symbology;
    if (number < FIRST_COUNTED) {
      command.data = readTerminated(input, symbology);
      command.terminated = true;
      return;
    }
    command.data = input.string(checkLength(input, symbology, input.byte()));
    const valid = validLength(input, command);
    if (valid === command.data.length) return;
    input.at -= command.data.length - valid - 1;
    throw badCharacter(command, valid);
  },
  write(output, command) {
    const { symbology, data, terminated = false } = command;
    const number = numberOf(output, symbology, terminated);
    if (number === undefined) throw new BadParameter(`it has no ${symbology}`);
    checkLength(output, symbology, data.length);
    const valid = validLength(output, command);
    if (valid < data.length) throw badCharacter(command, valid);
    output.byte(number);
    if (!terminated) output.byte(data.length);
    output.string(data);
    if (terminated) output.byte(control.NUL);
  },
};

const eccLevels = ['L', 'M', 'Q', 'H'] as const;
const QR_DATA = { min: 1, max: 7089 };

const countedData = field(
  'data',
  (input) => input.bytes(input.check('data length', input.word(), QR_DATA)),
  (output, data) => {
    output.word(output.check('data length', data.length, QR_DATA));
    writeData(output, data, data.length);
  },
);

const QR = 49;
const STORE = 80;
const PRINT = 81;
/** The `m` that follows the function number in storing and printing. */
const STORAGE_AREA = fixed(48);

/** The other symbols of `GS ( k`, in the order of their numbers from 48. */
const symbol = selector(
  choice('symbol', ['pdf417', null, 'maxicode', 'databar', 'composite', 'aztec', 'datamatrix'], 48),
);

export const codeCommands = {
  barcode: command('GS k', barcode),
  barcodeHeight: command('GS h', byte('dots', 1)),
  barcodeWidth: command('GS w', byte('dots', 1, 6)),
  hriPosition: command('GS H', choice('position', ['none', 'above', 'below', 'both'])),
  hriFont: command('GS f', digit('font', 0, 4)),

  qrModel: framed('GS ( k', [QR, 65], choice('model', [1, 2, 'micro'], 49), fixed(0)),
  qrSize: framed('GS ( k', [QR, 67], byte('dots', 1, 16)),
  qrEcc: framed('GS ( k', [QR, 69], choice('level', eccLevels, 48)),
  qrStore: framed('GS ( k', [QR, STORE], STORAGE_AREA, rest(QR_DATA.min, QR_DATA.max)),
  qrPrint: framed('GS ( k', [QR, PRINT], STORAGE_AREA),
  /** Asks for the stored symbol's size. */
  qrMeasure: framed('GS ( k', [QR, 82], STORAGE_AREA),
  /** Version 0 is the smallest that fits. */
  portableQr: command('GS k a', byte('version', 0, 17), choice('level', eccLevels, 1), countedData),

  symbolStore: command(
    'GS ( k',
    frame(2, symbol, selector(fixed(STORE)), STORAGE_AREA, rest(1, 0xffff)),
  ),
  symbolPrint: command('GS ( k', frame(2, symbol, selector(fixed(PRINT)), STORAGE_AREA)),
  symbolSetting: command(
    'GS ( k',
    frame(2, symbol, selector(byte('function', 65, 72)), rest(1, 3)),
  ),
};
