import { readMoney } from '../lenient/numbers';
import { readTimestamp } from '../lenient/timestamps';

/** How a store writes times and money. */
export interface Region {
  timezone: string;
  locale: string;
  currency: string;
}

/**
 * ISO 4217's minor units, where they are not hundredths. Intl knows only how many digits people
 * show, which for the Serbian or Iraqi dinar would be wrong by a factor of 100 or 1,000.
 */
const MINOR_DIGITS: [number, string][] = [
  [0, 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF'],
  [3, 'BHD IQD JOD KWD LYD OMR TND'],
  [4, 'CLF UYW'],
];

const MOST_FORMATS = 500;
const formats = new Map<string, unknown>();

/** Making a format takes far longer than using one. */
function made<Format, Options>(
  Kind: new (locale: string, options: Options) => Format,
  locale: string,
  options: Options,
): Format {
  const key = locale + JSON.stringify(options);
  if (formats.size >= MOST_FORMATS) formats.clear();
  if (!formats.has(key)) formats.set(key, new Kind(locale, options));
  return formats.get(key) as Format;
}

/** Printers have the no-break space, but would have to draw Intl's narrow ones. */
const printable = (text: string): string => text.replace(/[\u2009\u202f]/g, '\u00a0');

export function money(value: unknown, { locale, currency }: Region): string {
  const amount = readMoney(value);
  if (typeof amount !== 'number' || !Number.isSafeInteger(amount)) {
    throw new Error('Money is a whole number of minor units, such as 1250 for 12.50');
  }
  const digits = MINOR_DIGITS.find(([, codes]) => codes.includes(currency))?.[0] ?? 2;
  const options = { style: 'currency', currency, maximumFractionDigits: digits } as const;
  return printable(made(Intl.NumberFormat, locale, options).format(amount / 10 ** digits));
}

/** Writes a quantity with the store's decimal sign, in the digits that an order's number has. */
export function decimal(value: unknown, { locale }: Region): string {
  if (typeof value !== 'number') return String(value ?? '');
  if (Number.isInteger(value)) return String(value);
  const options = { useGrouping: false, numberingSystem: 'latn' };
  return made(Intl.NumberFormat, locale, options).format(value);
}

/** Rounds halves away from zero, so that a refund is as large as its sale. */
export const rounded = (amount: number): number =>
  Math.sign(amount) * Math.round(Number(Math.abs(amount).toPrecision(15))) + 0;

const moment =
  (style: Intl.DateTimeFormatOptions) =>
  (value: unknown, { locale, timezone }: Region): string => {
    const at = Date.parse(readTimestamp(value) ?? '');
    if (Number.isNaN(at)) throw new Error('A time looks like 2030-05-17T18:30:00Z');
    const format = made(Intl.DateTimeFormat, locale, { ...style, timeZone: timezone });
    return printable(format.format(at));
  };

export const time = moment({ timeStyle: 'short' });
export const day = moment({ dateStyle: 'medium' });
