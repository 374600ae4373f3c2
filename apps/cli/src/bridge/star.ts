import { type Condition, control } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import {
  COUNTER_VALUES,
  digit,
  starBytes,
  type StarCommand,
  StarParser,
  starSyntax,
  statusFrame,
} from '@tearbar/star';
import { type Interpreter, type Meaning, type Progress, request, type Status } from './language';
import { LanguageCheck } from './language-check';

type Names = ReadonlySet<StarCommand['name']>;

/** What a printer keeps until `ESC @`. */
const SETTINGS: Names = new Set([
  ...(['bold', 'boldOff', 'underline', 'overline', 'invert', 'invertOff', 'upsideDown'] as const),
  ...(['upright', 'size', 'width', 'height', 'font', 'characterSpacing', 'codePage'] as const),
  ...(['doubleByteSpacing', 'internationalSet', 'shiftJis', 'thaiSpacing', 'unicode'] as const),
  ...(['density', 'speed', 'tabStops', 'align', 'leftMargin', 'rightMargin', 'pitch'] as const),
  ...([
    'narrowPitch',
    'qrSetting',
    'qrStore',
    'pdf417Size',
    'pdf417Level',
    'pdf417Module',
  ] as const),
  ...(['pdf417Aspect', 'pdf417Store', 'pulseLength', 'buzzerLength'] as const),
]);
/** What it keeps until it leaves graphic mode. */
const GRAPHICS_SETTINGS: Names = new Set([
  ...(['enterGraphics', 'pageLength', 'endMode', 'formFeedMode', 'graphicsQuality'] as const),
  ...(['graphicsTopMargin', 'graphicsSideMargin'] as const),
]);
const WITHOUT_OUTPUT: Names = new Set([
  ...([
    'padding',
    'carriageReturn',
    'tab',
    'position',
    'move',
    'pageMode',
    'standardMode',
  ] as const),
  ...(['clearGraphics', 'resetGraphics', 'unknown'] as const),
]);
/** What waits in the printer for a command that prints it. */
const BUFFERED: Names = new Set(['text', 'band', 'columns', 'row', 'skipRows', 'tab', 'position']);
/** What a ticket ends with. */
const ENDINGS: Names = new Set([
  ...(['cut', 'drawer1', 'drawer1AtOnce', 'drawer2', 'drawer2AtOnce', 'buzzer'] as const),
  ...(['buzzerRing', 'formFeed', 'endPage'] as const),
]);
const GRAPHICS = 'graphics';
const FAULTS: Condition[] = ['media-empty', 'cover-open', 'cutter-error', 'hardware-error'];
/** The functions of `ESC GS ETX`. */
const [READ_COUNT, COUNT_DOCUMENT, ZERO_COUNT] = [0, 1, 2];

/** Commands that ESC/POS cannot be taken for, and the starts of ESC/POS commands that Star lacks. */
const STAR_ONLY = /^ESC (GS|RS|ACK|\* r) /;
const ESC_POS_ONLY = [[control.GS], [control.ESC, 0x21], [control.ESC, 0x6d]].map(String);

export class StarInterpreter implements Interpreter {
  readonly reset: Uint8Array;
  progress: Progress = 'finished';
  private readonly parser = new StarParser();
  private readonly check: LanguageCheck;
  private sendsStatus = false;
  private counter = 0;
  private documents = 0;

  constructor(profile: Profile) {
    this.reset = profile.language === 'star-graphic' ? Uint8Array.of() : starBytes('initialize');
    this.check = new LanguageCheck(
      `The app sends ESC/POS, which a ${profile.name} cannot read. Set the app to a Star printer.`,
    );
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

  /** `receiptio` takes any frame without a fault for the confirmation that it waits for. */
  automaticStatus(_before: Status, after: Status, isPrinting: boolean): Uint8Array | undefined {
    const isMistakable = isPrinting && !after.conditions.some((each) => FAULTS.includes(each));
    return this.sendsStatus && !isMistakable ? this.frame(after) : undefined;
  }

  private foreign({ name, data }: StarCommand): Meaning | undefined {
    if (this.check.isSettled || name === 'text' || name === 'truncated') return undefined;
    if (name !== 'unknown')
      return STAR_ONLY.test(starSyntax[name].mnemonic) ? this.check.own() : undefined;
    if (data[0] === control.DLE) return this.check.foreignStatusRequest();
    return ESC_POS_ONLY.includes(data.join()) ? this.check.foreign() : undefined;
  }

  private requestIn({ name, args }: StarCommand): Meaning | undefined {
    switch (name) {
      case 'statusRequest':
        return request('now', (status) => this.frame(status));
      case 'automaticStatus':
        this.sendsStatus = (digit(args[0]) & 1) === 1;
        return request('now', () => undefined);
      case 'etb': {
        const { sendsStatus } = this;
        return request('printed', (status) => {
          this.counter = (this.counter + 1) % COUNTER_VALUES;
          return sendsStatus ? this.frame(status, { etb: true }) : undefined;
        });
      }
      // `CAN` would also empty the printer's buffer, which holds other apps' tickets too.
      case 'cancel':
      case 'zeroCounter':
        return request('in-turn', () => void (this.counter = 0));
      case 'documentControl':
        return this.documentControl(args);
      // Their answers are not laid down for a network printer.
      case 'shortStatusRequest':
      case 'paperStatusRequest':
        return request('now', () => undefined);
      default:
        return undefined;
    }
  }

  private documentControl(args: number[]): Meaning {
    const [action] = args;
    return request(action === COUNT_DOCUMENT ? 'printed' : 'in-turn', (status) => {
      if (action === ZERO_COUNT) this.documents = 0;
      if (action === COUNT_DOCUMENT) this.documents++;
      if (action !== COUNT_DOCUMENT && action !== READ_COUNT) return undefined;
      const appendix = Uint8Array.of(...starBytes('documentControl', ...args), this.documents, 0);
      return this.frame(status, { appendix });
    });
  }

  private follow(command: StarCommand): Meaning {
    const { name } = command;
    if (name === 'initialize') return { kind: 'reset' };
    if (name === 'leaveGraphics') {
      this.progress = 'finished';
      return { kind: 'reset', only: GRAPHICS };
    }
    if (SETTINGS.has(name)) return { kind: 'setting', key: keyOf(command) };
    if (GRAPHICS_SETTINGS.has(name))
      return { kind: 'setting', key: `${GRAPHICS} ${keyOf(command)}` };

    const isOutput = !WITHOUT_OUTPUT.has(name);
    if (BUFFERED.has(name)) this.progress = 'mid-line';
    else if (isOutput) this.progress = ENDINGS.has(name) ? 'finished' : 'between-lines';
    return { kind: isOutput ? 'output' : 'other' };
  }

  private frame(status: Status, options?: { etb?: boolean; appendix?: Uint8Array }): Uint8Array {
    return statusFrame({ ...status, counter: this.counter }, { network: true, ...options });
  }
}

/** Some commands set one of many things, and must not replace each other. */
function keyOf({ name, args, data }: StarCommand): string {
  if (name === 'unicode') return `${name} ${data[0]}`;
  const hasSelector = ['qrSetting', 'buzzerLength', 'graphicsSideMargin'].includes(name);
  return hasSelector ? `${name} ${args[0]}` : name;
}
