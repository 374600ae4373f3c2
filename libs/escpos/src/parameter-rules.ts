import type { BarcodeRules } from './symbologies';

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

/** Where models read the parameters of the same command in different ways. */
export interface ParameterRules extends BarcodeRules {
  /** The most data in one command, if not the parser's own limit. */
  readonly mostDataBytes?: number;
  /** The bit of `ESC !` that carries each flag. */
  readonly printModeBits: Partial<Record<PrintModeFlag, number>>;
  /** The `n` of `ESC -` and `FS -` for a two-dot line: 3 where bit 0 is the switch. */
  readonly thickUnderline: 2 | 3;
  /** `ESC p` needs an off time no shorter than its on time. */
  readonly pulseOffCoversOn: boolean;
}
