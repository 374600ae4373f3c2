import { createRequire } from 'node:module';

/** The data is not valid for its symbology, or too much for it. */
export class CodeError extends Error {}

interface Encoded {
  /** Widths of bars and spaces in turn, from a bar. */
  sbs: number[];
  /** Human-readable characters, each first in its entry. */
  txt?: [string, ...unknown[]][];
  /** Modules row by row, `pixx` to a row; `pixy` counts a tall row several times. */
  pixs: number[];
  pixx: number;
  pixy: number;
}

type Options = Record<string, string | number | boolean>;

let library: { raw(type: string, text: string, options: Options): [Encoded] } | undefined;

/** Encodes `data`, one character for each byte. The library is loaded by the first code. */
export function bwip(type: string, data: string, options: Options = {}): Encoded {
  library ??= createRequire(import.meta.url)('@bwip-js/node') as NonNullable<typeof library>;
  try {
    return library.raw(type, data, { binarytext: true, ...options })[0];
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    throw new CodeError(message.replace(/^bwipp\.\S+ /, ''));
  }
}
