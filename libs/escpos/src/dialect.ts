import type { CommandName } from './commands';
import type { Symbology } from './symbologies';

/** The values that a model takes for one parameter: a range, or a list. */
export type Allowed = { min: number; max: number } | readonly (number | string)[];

/** A model's limits on one command, by parameter name. They narrow the command's own range. */
export type Limits = Readonly<Record<string, Allowed>>;

export const printModeFlags = [
  'smallFont',
  'invert',
  'upsideDown',
  'bold',
  'doubleHeight',
  'doubleWidth',
  'underline',
] as const;
export type PrintModeFlag = (typeof printModeFlags)[number];

/** One model's ESC/POS: which commands it has, their ranges, and where it reads bytes its own way. */
export interface Dialect {
  /** The model, for error messages. */
  readonly name: string;
  /** What may be sent to it. */
  readonly commands: ReadonlySet<CommandName>;
  /** What is parsed but never encoded, because only some units of the model have it. */
  readonly tolerated: ReadonlySet<CommandName>;
  readonly limits: Partial<Record<CommandName, Limits>>;
  /** The bit of `ESC !` that carries each flag. */
  readonly printModeBits: Partial<Record<PrintModeFlag, number>>;
  /** The `n` of `ESC -` and `FS -` for a two-dot line: 3 where bit 0 is the switch. */
  readonly thickUnderline: 2 | 3;
  /** `ESC p` needs an off time no shorter than its on time. */
  readonly pulseOffCoversOn: boolean;
  /** The `m` of `GS k`. Below 65, the data ends at NUL. */
  readonly symbologies: ReadonlyMap<number, Symbology>;
  /** Whether CODE128 data names its code sets (`{B`), or the printer picks them. */
  readonly code128: 'prefixed' | 'automatic';
  /** Whether UPC-E may be sent as 6 to 8 digits, besides the 11 or 12 of its UPC-A form. */
  readonly shortUpcE: boolean;
}
