import {
  asbOf,
  type Command,
  control,
  mnemonicOf,
  paperStatusOf,
  Parser,
  polledStatusOf,
  statusRequests,
  withEveryCommand,
} from '@tearbar/escpos';
import { dialectOf, type Profile } from '@tearbar/profiles';
import { version } from '@tearbar/runtime';
import { type Interpreter, type Meaning, type Progress, request, type Status } from './language';
import { LanguageCheck } from './language-check';

type Names = ReadonlySet<Command['name']>;

/** What a printer keeps until `ESC @`. */
const SETTINGS: Names = new Set([
  ...(['printMode', 'font', 'size', 'bold', 'doubleStrike', 'underline', 'invert'] as const),
  ...(['upsideDown', 'rotate', 'smoothing', 'color', 'characterSpacing', 'codePage'] as const),
  ...(['internationalSet', 'userCharacters'] as const),
  ...(['doubleByteOn', 'doubleByteOff', 'doubleByteSystem', 'doubleByteMode'] as const),
  ...(['doubleByteUnderline', 'doubleByteQuadruple', 'doubleByteSpacing'] as const),
  ...(['doubleByteFont', 'lineSpacing', 'defaultLineSpacing', 'tabStops', 'align'] as const),
  ...(['leftMargin', 'printWidth', 'motionUnits', 'pageArea', 'pageDirection'] as const),
  ...(['barcodeHeight', 'barcodeWidth', 'hriPosition', 'hriFont', 'qrModel', 'qrSize'] as const),
  ...(['qrEcc', 'qrStore', 'defineImage', 'heating'] as const),
  ...(['paperForPrinting', 'paperForSettings', 'signalSensors', 'stopSensors'] as const),
  'lockPanel',
]);
/** The parser skips these by their length. They set the encoding, real-time commands, density and colour. */
const UNKNOWN_SETTINGS = ['\x1c(C', '\x1d(D', '\x1d(K', '\x1d(N'];
const WITHOUT_OUTPUT: Names = new Set([
  ...(['padding', 'carriageReturn', 'tab', 'position', 'move', 'pagePosition'] as const),
  ...(['pageMove', 'pageMode', 'standardMode', 'clearPage'] as const),
]);
/** What waits in the printer for a command that prints it. */
const BUFFERED: Names = new Set([
  ...(['text', 'columnImage', 'storeGraphics', 'storeLargeGraphics', 'tab', 'position'] as const),
  'move',
]);
/** What a ticket ends with. */
const ENDINGS: Names = new Set([
  ...(['cut', 'feedAndCut', 'fullCut', 'partialCut', 'pulse', 'realtimePulse'] as const),
  ...(['openDrawer', 'beep', 'buzzer'] as const),
]);

/** The bits of the four status bytes that each bit of `GS a` watches: drawer, online, errors, paper. */
const WATCHED = [0x04_00_00_00, 0x28_00_00_00, 0x00_ff_00_00, 0x00_00_ff_00];

/** What follows `ESC` in Star's commands only. */
const [ACK, RS] = [0x06, 0x1e];
const STAR_GRAPHICS = 'r'.charCodeAt(0);

const block = (text: string): Uint8Array => Buffer.of(...Buffer.from(text), control.NUL);

const asbFor = ({ conditions, drawerLevel }: Status): Uint8Array => asbOf(conditions, drawerLevel);

export interface Identity {
  maker: string;
  model: string;
  serialNumber: string;
}

export class EscPosInterpreter implements Interpreter {
  readonly reset = statusRequests.reset;
  private readonly parser: Parser;
  private readonly check: LanguageCheck;
  private lastProgress: Progress = 'finished';
  private asbMask = 0;
  private inPage = false;
  private inMacro = false;
  /** After `ESC = 2` the data is for a customer display. */
  private deselected = false;

  constructor(
    private readonly profile: Profile,
    private readonly identity: Identity,
  ) {
    // The app knows its printer, which may have more commands than the profile lists.
    this.parser = new Parser(withEveryCommand(dialectOf(profile)));
    this.check = new LanguageCheck(
      `The app sends Star's commands, which a ${profile.name} cannot read. Set the app to ESC/POS.`,
    );
  }

  get progress(): Progress {
    return this.inPage || this.inMacro ? 'mid-line' : this.lastProgress;
  }

  push(bytes: Uint8Array): void {
    this.parser.push(bytes);
  }

  next(): { length: number; meaning: Meaning } | undefined {
    const parsed = this.parser.next();
    if (!parsed) return undefined;
    const { command, length } = parsed;
    return {
      length,
      meaning: this.foreign(command) ?? this.requestIn(command) ?? this.follow(command),
    };
  }

  automaticStatus(before: Status, after: Status): Uint8Array | undefined {
    const [old, asb] = [asbFor(before), asbFor(after)];
    const changed = Buffer.from(old).readInt32BE() ^ Buffer.from(asb).readInt32BE();
    const isWatched = WATCHED.some((bits, at) => this.asbMask & (1 << at) && changed & bits);
    return isWatched ? asb : undefined;
  }

  private foreign(command: Command): Meaning | undefined {
    if (this.check.isSettled) return undefined;
    switch (command.name) {
      case 'text':
      case 'padding':
      case 'truncated':
        return undefined;
      case 'invalid':
        return command.like === 'columnImage' && command.bytes[2] === STAR_GRAPHICS
          ? this.check.foreign()
          : undefined;
      case 'unknown': {
        const [first, second] = command.bytes;
        if (first !== control.ESC) return undefined;
        if (second === ACK) return this.check.foreignStatusRequest();
        return second === control.GS || second === RS ? this.check.foreign() : undefined;
      }
      default:
        return /^(GS|DLE) /.test(mnemonicOf(command.name)) ? this.check.own() : undefined;
    }
  }

  private requestIn(command: Command): Meaning | undefined {
    switch (command.name) {
      case 'realtimeStatus':
        return request('now', (status) =>
          Uint8Array.of(polledStatusOf(command.kind, status.conditions, status.drawerLevel)),
        );
      case 'automaticStatus':
        this.asbMask = command.mask;
        return request('now', (status) => (command.mask ? asbFor(status) : undefined));
      case 'transmitId':
        return request('in-turn', () => this.identify(command.kind));
      case 'transmitStatus':
        return request('printed', (status) =>
          Uint8Array.of(
            command.kind === 1
              ? paperStatusOf(status.conditions)
              : Number(status.drawerLevel === 'high'),
          ),
        );
      case 'processId':
        return request('printed', () => block(`7"${command.id}`));
      // The printer's buffer holds other apps' tickets too, and its agent does the recovering.
      case 'recover':
        return request('now', () => undefined);
      case 'clearBuffer':
        return request('now', () => block('7%'));
      default:
        return undefined;
    }
  }

  private follow(command: Command): Meaning {
    const { name } = command;
    if (name === 'selectDevice') {
      this.deselected = (command.mask & 1) === 0;
      return { kind: 'setting', key: name };
    }
    if (this.deselected && name !== 'realtimePulse') return { kind: 'other' };
    if (name === 'initialize') {
      [this.asbMask, this.inPage] = [0, false];
      return { kind: 'reset' };
    }
    const key = settingOf(command);
    if (key) return { kind: 'setting', key };

    if (name === 'pageMode') this.inPage = true;
    if (name === 'standardMode' || name === 'formFeed') this.inPage = false;
    if (name === 'defineMacro') this.inMacro = !this.inMacro;
    // An unknown command that gives its length may well print, as a stored logo does.
    const isSkipped = name === 'invalid' || (name === 'unknown' && command.bytes.length <= 2);
    const isOutput = !isSkipped && !WITHOUT_OUTPUT.has(name);
    if (BUFFERED.has(name)) this.lastProgress = 'mid-line';
    else if (isOutput) this.lastProgress = ENDINGS.has(name) ? 'finished' : 'between-lines';
    return { kind: isOutput ? 'output' : 'other' };
  }

  /** The answer to `GS I`: a byte for the kinds 1 to 3, and a block of text from 65. */
  private identify(kind: number): Uint8Array {
    const { doubleByte, cutter } = this.profile;
    const [encoding = ''] = doubleByte.encodings;
    const equipment = (encoding ? 0b01 : 0) | (cutter.modes.length > 0 ? 0b10 : 0);
    const byte = [0x20, equipment, 0x01][kind - 1];
    if (byte !== undefined) return Uint8Array.of(byte);
    const { maker, model, serialNumber } = this.identity;
    const text = [`Tearbar ${version}`, maker, model, serialNumber, encoding][kind - 65] ?? '';
    return block(`_${text.replace(/[^ -~]/g, '?').slice(0, 79)}`);
  }
}

/** What a command sets. Some set one of many things, and must not replace each other. */
function settingOf(command: Command): string | undefined {
  switch (command.name) {
    case 'defineCharacters':
      return `${command.name} ${command.first} ${command.glyphs.length}`;
    case 'cancelCharacter':
      return `${command.name} ${command.code}`;
    case 'symbolStore':
      return `${command.name} ${command.symbol}`;
    case 'symbolSetting':
      return `${command.name} ${command.symbol} ${command.function}`;
    case 'unknown': {
      const family = String.fromCharCode(...command.bytes.subarray(0, 3));
      return UNKNOWN_SETTINGS.includes(family) ? `${family} ${command.bytes[5]}` : undefined;
    }
    default:
      return SETTINGS.has(command.name) ? command.name : undefined;
  }
}
