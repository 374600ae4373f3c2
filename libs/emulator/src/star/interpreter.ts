import { TextDecoder } from 'node:util';
import { toHex } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import {
  type CutMode,
  decimal,
  digit,
  LINE_PITCH,
  type ParsedStar,
  type StarCommand,
  type StarCommandName,
  starSyntax,
} from '@tearbar/star';
import { addCharacters, textStyle } from '../characters';
import type { Device } from '../device';
import type { Habits } from '../habits/schema';
import { Machine } from '../machine';
import { GraphicMode } from './graphic-mode';
import { type LineEffect, lineEffects } from './line-effects';

export interface StarDevice extends Pick<Device, 'print' | 'pulse' | 'beep' | 'problem'> {
  cut(mode: CutMode): void;
  /** A command that asks for status, or changes how it is reported. */
  status(command: StarCommand): void;
}

/** The most problems, and the most unknown commands, that are kept. */
const MAX_PROBLEMS = 1000;
const UTF8_FUNCTION = 0x30;

/** Graphic mode takes these, and nothing else takes them. */
const GRAPHIC_MODE: readonly StarCommand['name'][] = [
  ...(['leaveGraphics', 'clearGraphics', 'pageLength', 'endMode', 'formFeedMode'] as const),
  ...(['graphicsQuality', 'graphicsTopMargin', 'graphicsSideMargin', 'graphicsDrawer'] as const),
  ...(['skipRows', 'formFeed', 'endPage', 'row'] as const),
];
const IN_EVERY_MODE: readonly StarCommand['name'][] = [
  ...(['enterGraphics', 'resetGraphics', 'padding', 'statusRequest', 'truncated'] as const),
];

/** Carries out Star's commands, and keeps a record of those that did not go as their sender meant. */
export class StarInterpreter {
  readonly machine: Machine;
  readonly problems: string[] = [];
  readonly unknownCommands: string[] = [];
  private graphics: GraphicMode | undefined;
  private utf8: TextDecoder | undefined;
  private current: ParsedStar | undefined;
  private lastProblem = '';

  constructor(
    private readonly profile: Profile,
    private readonly device: StarDevice,
    habits: Habits,
  ) {
    const ignore = (): void => undefined;
    const unused = {
      cut: ignore,
      reply: ignore,
      report: ignore,
      writeFlash: ignore,
      restart: ignore,
    };
    const problem = (message: string): void => this.report(message);
    this.machine = new Machine(profile, { ...device, ...unused, problem }, habits);
    this.reset();
  }

  /** Something has been taken that only a later command would print. */
  get holdsUnprinted(): boolean {
    return this.graphics !== undefined || !this.machine.line.empty;
  }

  reset(): void {
    this.machine.reset();
    this.machine.modes.lineSpacing = LINE_PITCH.wide;
    this.graphics = this.utf8 = undefined;
  }

  execute(parsed: ParsedStar): void {
    const { command } = parsed;
    const { name } = command;
    this.current = parsed;
    if (!this.has(name)) {
      if (this.unknownCommands.length < MAX_PROBLEMS) this.unknownCommands.push(labelOf(command));
      return this.report(`${this.profile.id} has no such command`);
    }
    if (!IN_EVERY_MODE.includes(name) && GRAPHIC_MODE.includes(name) !== !!this.graphics) {
      return this.report(`ignored ${this.graphics ? 'in' : 'outside'} graphic mode`);
    }
    if (this.graphics && GRAPHIC_MODE.includes(name))
      return this.inGraphicMode(command, this.graphics);
    const effect = (lineEffects as Partial<Record<string, LineEffect>>)[name];
    if (effect) effect(this.machine, command);
    else this.control(command);
  }

  /** Records a problem with the command in hand, unless it only repeats the last one. */
  report(message: string): void {
    const at = this.current;
    const problem = at ? `${labelOf(at.command)}: ${message}` : message;
    if (problem === this.lastProblem) return;
    this.lastProblem = problem;
    const located = at ? `byte ${at.offset}, ${problem}` : problem;
    if (this.problems.length < MAX_PROBLEMS) this.problems.push(located);
    this.device.problem(located);
  }

  private has(name: StarCommand['name']): boolean {
    const { language } = this.profile;
    if (name === 'unknown') return false;
    if (name === 'buzzerLength' || name === 'buzzerRing') return language === 'star-prnt';
    if (name === 'enterGraphics' || GRAPHIC_MODE.includes(name)) return language !== 'star-prnt';
    const needsLineMode = name in lineEffects || ['text', 'unicode', 'cut'].includes(name);
    return language !== 'star-graphic' || !needsLineMode;
  }

  private control(command: StarCommand): void {
    const { device, machine } = this;
    const { args, data } = command;
    switch (command.name) {
      case 'text':
        return this.addText(data);
      case 'unicode':
        if (data[0] === UTF8_FUNCTION) this.utf8 = digit(data[1]) ? new TextDecoder() : undefined;
        return;
      case 'initialize':
        if (!machine.line.empty) machine.line.print(machine.modes.lineSpacing);
        return this.reset();
      case 'cancel':
        this.reset();
        return device.status(command);
      case 'cut':
        if (!machine.demand(digit(args[0]) <= 3, 'as it is out of range')) return;
        if (!machine.line.empty) machine.line.print(machine.modes.lineSpacing);
        return this.cut(digit(args[0]) % 2 ? 'partial' : 'full', digit(args[0]) >= 2);
      case 'drawer1':
      case 'drawer1AtOnce':
      case 'drawer2':
      case 'drawer2AtOnce':
        return device.pulse();
      case 'buzzer':
      case 'buzzerRing':
        return this.beep(digit(args[0]));
      case 'enterGraphics':
        machine.line.clear();
        this.graphics ??= new GraphicMode(machine, (mode) => this.cut(mode, true));
        return;
      case 'etb':
      case 'automaticStatus':
      case 'zeroCounter':
      case 'documentControl':
        return device.status(command);
      case 'truncated':
        return this.report('the data ends in the middle of it');
      default:
    }
  }

  private inGraphicMode({ name, data }: StarCommand, graphics: GraphicMode): void {
    switch (name) {
      case 'row':
        return graphics.addRow(data);
      case 'skipRows':
        return graphics.skip(decimal(data));
      case 'endMode':
      case 'formFeedMode':
        return void (graphics[name] = decimal(data));
      case 'formFeed':
        return graphics.endPage(graphics.formFeedMode);
      case 'endPage':
        return graphics.endPage(graphics.endMode);
      case 'clearGraphics':
        return graphics.clear();
      case 'graphicsDrawer':
        return decimal(data) > 0 ? this.device.pulse() : undefined;
      case 'leaveGraphics':
        this.graphics = undefined;
        return graphics.endPage(graphics.endMode);
      default:
    }
  }

  private addText(data: Uint8Array): void {
    const { machine, utf8 } = this;
    if (!utf8) return addCharacters(machine, Buffer.from(data).toString('latin1'));
    const text = utf8.decode(data, { stream: true }).replace(/\p{Cc}|[^\0-\uffff]/gu, '\ufffd');
    machine.line.addText(text, textStyle(machine));
  }

  private cut(mode: CutMode, feeds: boolean): void {
    if (feeds) this.device.print({ feed: this.profile.cutter.distance, marks: [] });
    this.device.cut(mode);
  }

  /** The buzzer's commands drive a terminal of the drawer connector, whatever is plugged in there. */
  private beep(terminal: number): void {
    if (terminal === this.profile.buzzerTerminal) return this.device.beep();
    this.report(`terminal ${terminal} has no buzzer, and a drawer on it can be damaged`);
    this.device.pulse();
  }
}

function labelOf({ name, data }: StarCommand): string {
  if (name === 'text') return name;
  const isCommand = name !== 'unknown' && name !== 'truncated';
  return isCommand ? starSyntax[name as StarCommandName].mnemonic : toHex(data.subarray(0, 8));
}
