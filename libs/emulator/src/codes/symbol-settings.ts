/** What the functions of `GS ( k` set for PDF417, Aztec and Data Matrix. */
import type { SymbolOptions } from './symbol';

/** By function number. */
export type SymbolSettings = Partial<Record<number, Uint8Array>>;

type Range = [min: number, max: number];

/** The ranges of each function's parameters. */
const RANGES: Record<string, Record<number, Range[]>> = {
  pdf417: {
    65: [[0, 30]],
    66: [[0, 90]],
    67: [[2, 8]],
    68: [[2, 8]],
    69: [
      [48, 49],
      [1, 56],
    ],
    70: [[0, 1]],
  },
  aztec: {
    66: [
      [0, 49],
      [0, 32],
    ],
    67: [[2, 16]],
    69: [[5, 95]],
  },
  datamatrix: {
    66: [
      [0, 49],
      [0, 144],
      [0, 144],
    ],
    67: [[2, 16]],
  },
};

const DEFAULT_MODULE = 3;

export function isValidSetting(symbol: string, number: number, parameters: Uint8Array): boolean {
  if (!RANGES[symbol]) return true;
  const ranges = RANGES[symbol][number];
  const isInRange = ([min, max]: Range, index: number): boolean =>
    (parameters[index] as number) >= min && (parameters[index] as number) <= max;
  return ranges?.length === parameters.length && ranges.every(isInRange);
}

export const moduleOf = (settings: SymbolSettings): number => settings[67]?.[0] || DEFAULT_MODULE;

/** The settings in the encoder's words. A 0 leaves the choice to it, as it does to a printer. */
export function optionsOf(symbol: string, settings: SymbolSettings): SymbolOptions['encoder'] {
  const [first = 0, second = 0, third = 0] = settings[66] ?? [];
  if (symbol === 'aztec') {
    const eclevel = settings[69]?.[0] ?? 23;
    return { format: first & 1 ? 'compact' : 'full', eclevel, ...(second && { layers: second }) };
  }
  if (symbol === 'datamatrix') {
    const format = first & 1 ? 'rectangle' : 'square';
    return second && third ? { format, columns: second, rows: third } : { format };
  }
  const [method, level = 0] = settings[69] ?? [];
  return {
    columns: settings[65]?.[0] ?? 0,
    rows: first,
    rowmult: settings[68]?.[0] ?? 3,
    compact: settings[70]?.[0] === 1,
    // The other method gives a ratio, for which the encoder's own choice stands in.
    ...(method === 48 && { eclevel: level - 48, fixedeclevel: true }),
  };
}
