import type { Command, CommandOf } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import type { Device } from './device';
import type { Habits } from './habits/schema';
import { Line } from './line';
import { factorySettings, Modes, type StoredSettings } from './modes';

/** The state that commands change. */
export class Machine {
  readonly stored: StoredSettings;
  /** `ESC @` does not end a macro's definition. */
  definesMacro = false;
  modes!: Modes;
  line!: Line;

  constructor(
    readonly profile: Profile,
    readonly device: Device,
    readonly habits: Habits,
  ) {
    this.stored = factorySettings(profile);
    this.reset();
  }

  /** Back to the power-up modes, with an empty print buffer. */
  reset(): void {
    this.modes = new Modes(this.profile, this.stored);
    this.line = new Line(this.profile, this.modes, this.device);
  }

  /** Motion units along a line, in whole dots. */
  across(units: number): number {
    return this.toDots(units, this.sideways ? 'down' : 'across');
  }

  /** Motion units from line to line, in whole dots. */
  down(units: number): number {
    return this.toDots(units, this.sideways ? 'across' : 'down');
  }

  toDots(units: number, axis: 'across' | 'down'): number {
    return Math.trunc((units * this.profile.dpi) / this.modes.motionUnits[axis]);
  }

  /** Whether a command that works only at the start of a line may run. Reports it if not. */
  atLineStart(): boolean {
    return this.demand(this.line.atStart, 'in the middle of a line');
  }

  /** The same for a picture or code, which may follow a move but not anything printable. */
  readyForBlock(): boolean {
    return this.demand(this.line.empty || this.line.pageMode, 'in the middle of a line');
  }

  /** Returns `condition`, and reports the command as ignored if it is false. */
  demand(condition: unknown, otherwise: string): boolean {
    if (!condition) this.device.problem(`ignored ${otherwise}`);
    return Boolean(condition);
  }

  private get sideways(): boolean {
    return this.line.pageMode && this.line.page.sideways;
  }
}

export type Effect<Name extends Command['name']> = (
  machine: Machine,
  command: CommandOf<Name>,
) => unknown;

/** What commands do, by name. */
export type Effects = { [Name in Command['name']]: Effect<Name> };
