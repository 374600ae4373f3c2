import { type Condition, control } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import {
  digit,
  DOCUMENT_CONTROL,
  isDrawerCommand,
  isStatusCommand,
  starBytes,
  type StarCommand,
  StarCounters,
  StarParser,
  StarReading,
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
/** The answers to the last two are not laid down for a network printer. */
const UNANSWERED: Names = new Set(['automaticStatus', 'shortStatusRequest', 'paperStatusRequest']);
const BUZZERS: Names = new Set(['buzzer', 'buzzerRing']);
/** What the keys of the settings start with that last until graphic mode is left. */
const GRAPHICS = 'graphics';
const FAULTS: Condition[] = ['media-empty', 'cover-open', 'cutter-error', 'hardware-error'];

/** Commands that ESC/POS cannot be taken for, and the starts of ESC/POS commands that Star lacks. */
const STAR_ONLY = /^ESC (GS|RS|ACK|\* r) /;
const ESC_POS_ONLY = [[control.GS], [control.ESC, 0x21], [control.ESC, 0x6d]].map(String);

export class StarInterpreter implements Interpreter {
  readonly reset: Uint8Array;
  progress: Progress = 'finished';
  private readonly parser = new StarParser();
  private readonly counters = new StarCounters();
  private readonly reading: StarReading;
  private readonly check: LanguageCheck;
  private sendsStatus = false;

  constructor(profile: Profile) {
    this.reset = profile.language === 'star-graphic' ? Uint8Array.of() : starBytes('initialize');
    this.reading = new StarReading(profile.width);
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

  /** None reaches the printer: `CAN` would empty its buffer, which holds other apps' tickets too. */
  private requestIn(command: StarCommand): Meaning | undefined {
    if (!isStatusCommand(command)) return undefined;
    const { name, args } = command;
    if (name === 'statusRequest') return request('now', (status) => this.frame(status));
    if (name === 'automaticStatus') this.sendsStatus = (digit(args[0]) & 1) === 1;
    if (UNANSWERED.has(name)) return request('now', () => undefined);

    const { sendsStatus } = this;
    const confirms =
      name === 'etb' || (name === 'documentControl' && args[0] === DOCUMENT_CONTROL.count);
    return request(confirms ? 'printed' : 'in-turn', (status) => {
      const appendix = this.counters.follow(command);
      if (appendix) return this.frame(status, { appendix });
      return name === 'etb' && sendsStatus ? this.frame(status, { etb: true }) : undefined;
    });
  }

  private follow(command: StarCommand): Meaning {
    const { name } = command;
    const { dots, cut } = this.reading.follow(command);
    const { graphics, hasOpenLine } = this.reading;
    if (name === 'initialize') return { kind: 'reset' };
    if (SETTINGS.has(name)) return { kind: 'setting', key: keyOf(command) };
    if (name === 'enterGraphics' || graphics?.get(name) === command)
      return { kind: 'setting', key: `${GRAPHICS} ${keyOf(command)}` };
    if (WITHOUT_OUTPUT.has(name)) return { kind: 'other' };

    const endsTicket = cut || isDrawerCommand(command) || BUZZERS.has(name);
    if (hasOpenLine || (graphics && dots > 0)) this.progress = 'mid-line';
    else this.progress = endsTicket ? 'finished' : 'between-lines';
    return name === 'leaveGraphics' ? { kind: 'reset', only: GRAPHICS } : { kind: 'output' };
  }

  private frame(status: Status, options?: { etb?: boolean; appendix?: Uint8Array }): Uint8Array {
    return statusFrame({ ...status, counter: this.counters.etbs }, { network: true, ...options });
  }
}

/** Some commands set one of many things, and must not replace each other. */
function keyOf({ name, args, data }: StarCommand): string {
  if (name === 'unicode') return `${name} ${data[0]}`;
  const hasSelector = ['qrSetting', 'buzzerLength', 'graphicsSideMargin'].includes(name);
  return hasSelector ? `${name} ${args[0]}` : name;
}
