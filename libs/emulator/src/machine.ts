import type { Command, CommandOf } from '@tearbar/escpos';
import { dpiDownOf, type Profile } from '@tearbar/profiles';
import type { Device } from './device';
import type { Habits } from './habits/schema';
import { Labels } from './labels';
import { Line } from './line';
import { factorySettings, Modes, type StoredSettings } from './modes';

const MM_PER_INCH = 25.4;

/** The state that commands change. */
export class Machine {
  readonly stored: StoredSettings;
  readonly device: Device;
  /** Undefined on plain paper. */
  readonly labels: Labels | undefined;
  /** `ESC @` does not end a macro's definition. */
  definesMacro = false;
  modes!: Modes;
  line!: Line;

  constructor(
    readonly profile: Profile,
    device: Device,
    readonly habits: Habits,
  ) {
    const length = ((habits.labelLength ?? 0) * dpiDownOf(profile)) / MM_PER_INCH;
    const labels = length ? new Labels(Math.ceil(length), device.print) : undefined;
    this.labels = labels;
    this.device = labels ? { ...device, print: (row) => labels.print(row) } : device;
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
    const dpi = axis === 'down' ? dpiDownOf(this.profile) : this.profile.dpi;
    return Math.trunc((units * dpi) / this.modes.motionUnits[axis]);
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
