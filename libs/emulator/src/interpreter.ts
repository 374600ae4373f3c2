import { mnemonicOf, toHex, type Command, type Parsed, type Parser } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import type { Device } from './device';
import { codeEffects, feedPastBarcode } from './effects/codes';
import { deviceEffects } from './effects/device';
import { imageEffects } from './effects/images';
import { layoutEffects } from './effects/layout';
import { pageEffects } from './effects/page';
import { textEffects } from './effects/text';
import type { Habits } from './habits/schema';
import { Machine, type Effect, type Effects } from './machine';

/** Typed in full, so that a command without an effect does not compile. */
const effects: Effects = {
  ...layoutEffects,
  ...pageEffects,
  ...textEffects,
  ...imageEffects,
  ...codeEffects,
  ...deviceEffects,
  padding: () => undefined,
  unknown: ({ device, profile }) => device.problem(`${profile.id} has no such command`),
  invalid(machine, { like, reason, inData }) {
    machine.demand(false, `as ${reason}`);
    if (like === 'barcode' && inData) feedPastBarcode(machine);
  },
  truncated: ({ device }) => device.problem('the data ends in the middle of it'),
};

/** The most problems, and the most unknown commands, that are kept. */
const MAX_PROBLEMS = 1000;

/** `GS k` and its symbology: all that a printer reads of a barcode in the middle of a line. */
const BARCODE_HEAD = 3;
/** What a printer drops of a command that it does not know. */
const UNKNOWN_HEAD = 2;

function label(command: Command): string {
  if (command.name === 'text' || command.name === 'padding') return command.name;
  if (command.name === 'unknown' && command.like) return mnemonicOf(command.like);
  if (command.name === 'unknown' || command.name === 'truncated') {
    return toHex(command.bytes.subarray(0, 8));
  }
  return mnemonicOf(command.name === 'invalid' ? command.like : command.name);
}

/** Carries out commands, and keeps a record of those that did not go as their sender meant. */
export class Interpreter {
  readonly machine: Machine;
  readonly problems: string[] = [];
  readonly unknownCommands: string[] = [];
  private current: Parsed | undefined;
  private lastProblem = '';

  constructor(
    profile: Profile,
    private readonly device: Device,
    private readonly habits: Habits = {},
  ) {
    const problem = (message: string): void => this.report(message);
    this.machine = new Machine(profile, { ...device, problem }, habits);
  }

  /** Runs what `parser` has just returned. */
  execute(parsed: Parsed, parser: Pick<Parser, 'rewind'>): void {
    const { machine, unknownCommands } = this;
    const { command } = parsed;
    this.current = parsed;
    if (!machine.modes.selected && command.name !== 'selectDevice') return;
    if (machine.modes.leadByte && command.name !== 'text') {
      machine.modes.leadByte = undefined;
      this.report('it comes in the middle of a double-byte character');
    }
    if (command.name === 'unknown' && unknownCommands.length < MAX_PROBLEMS) {
      unknownCommands.push(label(command));
    }
    const isBarcode = (command.name === 'invalid' ? command.like : command.name) === 'barcode';
    if (isBarcode && !machine.readyForBlock()) return parser.rewind(parsed.length - BARCODE_HEAD);
    if (this.ignores(command)) return;
    const misread = this.misreads(parsed);
    if (misread) return parser.rewind(misread);
    (effects[command.name] as Effect<Command['name']>)(machine, command);
  }

  /** Records a problem with the command in hand, unless it only repeats the last one. */
  report(message: string, at = this.current): void {
    const problem = at ? `${label(at.command)}: ${message}` : message;
    if (problem === this.lastProblem) return;
    this.lastProblem = problem;
    const located = at ? `byte ${at.offset}, ${problem}` : problem;
    if (this.problems.length < MAX_PROBLEMS) this.problems.push(located);
    this.device.problem(located);
  }

  private ignores(command: Command): boolean {
    const { habits, machine } = this;
    const listed = (names?: readonly string[]): boolean => names?.includes(command.name) ?? false;
    if (listed(habits.ignores)) return true;
    return listed(habits.ignoresMidLine) && !machine.readyForBlock();
  }

  /** How many of a command's last bytes this printer takes for normal data. */
  private misreads({ command, length }: Parsed): number {
    const { badBandHeights, printsUnknown } = this.habits;
    if (command.name === 'rasterImage' && badBandHeights?.includes(command.height)) {
      this.report(`a band of ${command.height} rows prints as garbage`);
      return command.data.length;
    }
    if (command.name !== 'unknown' || !printsUnknown || length <= UNKNOWN_HEAD) return 0;
    this.report(`${this.machine.profile.id} has no such command`);
    return length - UNKNOWN_HEAD;
  }
}
