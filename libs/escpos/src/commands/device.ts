/** Cutter, drawer, buzzer, status and settings. */
import {
  byte,
  choice,
  command,
  digit,
  field,
  fixed,
  flag,
  framed,
  readDigit,
  type Parameter,
} from '../parameters';
import { BadParameter, type Validator } from '../bytes';

const cuts = ['full', 'partial'] as const;
const pin = choice('pin', [2, 5]);

function checkOffTime(validator: Validator, { on, off }: { on: number; off: number }): void {
  if (validator.dialect.pulseOffCoversOn) validator.check('off', off, { min: on, max: 255 });
}

export const baudRates = [2400, 4800, 9600, 19200, 38400, 57600, 115200] as const;

/** In ASCII digits. The manual's examples send quotation marks too; its range has none. */
const baud = field(
  'baud',
  (input): number =>
    input.check('baud', Number(input.string(input.end - input.at).replaceAll('"', '')), baudRates),
  (output, rate) => output.string(`"${output.check('baud', rate, baudRates)}"`),
);

const ID_LENGTH = 4;

function checkId(id: string): string {
  if (id.length === ID_LENGTH && /^[ -~]*$/.test(id)) return id;
  throw new BadParameter(`id must be ${ID_LENGTH} printable ASCII characters`);
}

const processId = field(
  'id',
  (input) => checkId(input.string(ID_LENGTH)),
  (output, id) => output.string(checkId(id)),
);

/** 1 to 3 are answered with one byte, 65 to 69 with a block of text. */
const ID_KINDS = [1, 2, 3, 65, 66, 67, 68, 69];

const idKind = field(
  'kind',
  (input) => input.check('kind', readDigit(input), ID_KINDS),
  (output, kind) => output.byte(output.check('kind', kind, ID_KINDS)),
);

/** A printer runs these as they arrive, even from inside another command's data. */
export const realtimeCommands = {
  /** 1 printer, 2 cause of being offline, 3 errors, 4 paper, 5 paper holder. */
  realtimeStatus: command('DLE EOT', byte('kind', 1, 5)),
  /** Recovers from an error: 1 goes on printing, 2 clears the buffers first. */
  recover: command('DLE ENQ', byte('kind', 0, 2)),
  /** `time` is in tenths of a second. */
  realtimePulse: command('DLE DC4 0x01', pin, byte('time', 1, 8)),
  openDrawer: command('DLE DC4 NUL', fixed(0, 0)),
  clearBuffer: command('DLE DC4 0x08', fixed(1, 3, 20, 1, 6, 2, 8)),
};

export const deviceCommands = {
  initialize: command('ESC @'),
  /** Feeds the last line past the cutter, and `units` further, then cuts. */
  feedAndCut: command('GS V', choice('mode', cuts, 65), byte('units')),
  /** Cuts where the paper is, which is above the last few lines. */
  cut: command('GS V', choice('mode', cuts)),
  fullCut: command('ESC i'),
  partialCut: command('ESC m'),
  /** Times are in units of 2 ms. */
  pulse: command('ESC p', pin, byte('on'), byte('off'), {
    read: checkOffTime,
    write: checkOffTime,
  } as Parameter<{ on: number; off: number }>),
  /** `duration` is in units of 50 ms. */
  beep: command('ESC B', byte('times', 1, 9), byte('duration', 1, 9)),
  buzzer: framed('ESC ( A', [97], byte('pattern', 1, 7), byte('times')),

  /** 1 paper, 2 drawer. Answered when the printer reaches it. */
  transmitStatus: command('GS r', digit('kind', 1, 2)),
  automaticStatus: command('GS a', byte('mask')),
  transmitId: command('GS I', idKind),
  /** Answered with `id` when all before it is printed. */
  processId: framed('GS ( H', [48], fixed(48), processId),

  /** Bit 0 is the printer, bit 1 a customer display. */
  selectDevice: command('ESC =', byte('mask')),
  /** These two choose the roll or a slip, for printing and for settings. Windows drivers send them. */
  paperForPrinting: command('ESC c 0', byte('mask')),
  paperForSettings: command('ESC c 1', byte('mask')),
  /** Starts recording commands, and the next one stops it. They are carried out meanwhile. */
  defineMacro: command('GS :'),
  /** `pause` is in tenths of a second. */
  runMacro: command('GS ^', byte('times'), byte('pause'), flag('waitsForButton')),
  /** For the parallel port's paper-end line: bits 0 and 1 near end, bits 2 and 3 end. */
  signalSensors: command('ESC c 3', byte('mask')),
  /** Bits 0 and 1 stop printing near the end of the roll. On some models bit 1 stops it at the end. */
  stopSensors: command('ESC c 4', byte('mask')),
  lockPanel: command('ESC c 5', flag('on')),
  selfTest: command('DC2 T'),
  /** Pattern 1 is a hex dump, 2 the printer's settings, 3 a rolling pattern. */
  testPrint: command('GS ( A', fixed(2, 0), digit('paper', 0, 2), digit('pattern', 1, 3)),
  /** `dots` is in eights, less one; the times are in units of 10 µs. */
  heating: command('ESC 7', byte('dots'), byte('time', 3), byte('interval')),
  density: command('ESC 0xFD', byte('level', 0, 3)),
  cutOnLoad: command('ESC 0xFD 0x15', flag('on')),
  baudRate: framed('GS ( E', [11], fixed(1), baud),
  storePartialCut: command('ESC N 0x03', flag('on')),
  storeBlackMark: command('ESC N 0x07', flag('on')),
  storeDoubleByte: command('ESC N 0x08', flag('on')),
  storeBig5: command('ESC N 0x09', flag('on')),
  storeNarrowPaper: command('ESC N 0x0A', flag('on')),
};
