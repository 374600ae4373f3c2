/** Which data `GS k` takes for each kind of barcode. */

/** Those that a document can name. */
export const commonSymbologies = [
  'upca',
  'upce',
  'ean13',
  'ean8',
  'code39',
  'itf',
  'codabar',
  'code93',
  'code128',
  'gs1-128',
] as const;

/** The two-dimensional ones that a document can name besides QR. `GS ( k` prints them. */
export const symbologies2d = ['pdf417', 'datamatrix', 'aztec'] as const;
export type Symbology2d = (typeof symbologies2d)[number];

export const isSymbology2d = (name: string): name is Symbology2d =>
  (symbologies2d as readonly string[]).includes(name);

/** In the order of their `GS k` numbers on Epson models, from 65. */
export const symbologies = [
  ...commonSymbologies,
  'databar',
  'databar-truncated',
  'databar-limited',
  'databar-expanded',
  'code128-auto',
] as const;
export type Symbology = (typeof symbologies)[number];

/** From this `m` on, `GS k` data comes behind its length; below it, the data ends at NUL. */
export const FIRST_COUNTED = 65;

/** The symbologies that also have a NUL-terminated form, numbered from 0. */
const TERMINATED = symbologies.indexOf('codabar') + 1;

/** The usual `m` of `GS k` for some symbologies. */
export function symbologyNumbers(chosen: readonly Symbology[]): Map<number, Symbology> {
  const numbers = new Map<number, Symbology>();
  for (const symbology of chosen) {
    const index = symbologies.indexOf(symbology);
    numbers.set(FIRST_COUNTED + index, symbology);
    if (index < TERMINATED) numbers.set(index, symbology);
  }
  return numbers;
}

/** How one model takes `GS k`. */
export interface BarcodeRules {
  /** The `m` of `GS k`. Below 65, the data ends at NUL. */
  readonly symbologies: ReadonlyMap<number, Symbology>;
  /** Whether CODE128 data names its code sets (`{B`), or the printer picks them. */
  readonly code128: 'prefixed' | 'automatic';
  /** Whether UPC-E may be sent as 6 to 8 digits, besides the 11 or 12 of its UPC-A form. */
  readonly shortUpcE: boolean;
}

interface Rule {
  /** The lengths that the data may have, ascending; any from 1 to 255 if absent. */
  lengths?: readonly number[];
  /** Matches as much of the data as is valid. */
  valid: RegExp;
}

const digits = /^\d*/;
const ascii = /^[^\x80-\uffff]*/;

const rules: Record<Symbology, Rule> = {
  upca: { lengths: [11, 12], valid: digits },
  upce: { lengths: [11, 12], valid: digits },
  ean13: { lengths: [12, 13], valid: digits },
  ean8: { lengths: [7, 8], valid: digits },
  code39: { valid: /^[\dA-Z $%*+\-./]*/ },
  itf: { valid: digits },
  codabar: { valid: /^[\dA-Da-d$+\-./:]*/ },
  code93: { valid: ascii },
  code128: { valid: ascii },
  'gs1-128': { valid: ascii },
  databar: { lengths: [13], valid: digits },
  'databar-truncated': { lengths: [13], valid: digits },
  'databar-limited': { lengths: [13], valid: digits },
  'databar-expanded': { valid: ascii },
  'code128-auto': { valid: /^[^\u0100-\uffff]*/ },
};

const shortUpcE: Rule = { lengths: [6, 7, 8, 11, 12], valid: digits };
/** ASCII, and FNC1 to FNC4 as C1 to C4. */
const automatic128: Rule = { valid: /^[^\x80-\xc0\xc5-\uffff]*/ };

const inSetA = String.raw`[\x00-\x5f]`;
const inSetB = String.raw`[\x20-\x7a\x7c-\x7f]|\{\{`;
const prefixed128: Rule = {
  valid: new RegExp(
    `^(?:${[
      String.raw`\{A(?:${inSetA}|\{[1-4]|\{S(?:${inSetB}))*`,
      String.raw`\{B(?:${inSetB}|\{[1-4]|\{S${inSetA})*`,
      String.raw`\{C(?:[\x00-\x63]|\{1)*`,
    ].join('|')})*`,
  ),
};

export function ruleFor(symbology: Symbology, dialect: BarcodeRules): Rule {
  const automatic = dialect.code128 === 'automatic';
  if (symbology === 'upce' && dialect.shortUpcE) return shortUpcE;
  if (symbology === 'code128') return automatic ? automatic128 : prefixed128;
  if (symbology === 'gs1-128' && automatic) return automatic128;
  return rules[symbology];
}
