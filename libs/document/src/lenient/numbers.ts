const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** One and a half in Berlin, and fifteen hundred in Boston. */
const THOUSANDS_OR_DECIMAL = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** A little more than the relative error of a 32-bit float. */
const NOISE = 2e-7;

/**
 * Reads a number that may be written as text, or be off by floating-point noise from one with
 * `decimals` places. Any other value is returned as it is, for its schema to refuse.
 */
export function readNumber(value: unknown, decimals = 0): unknown {
  const number = typeof value === 'string' ? parseDecimal(value.trim()) : value;
  if (typeof number !== 'number') return value;
  const scaled = number * 10 ** decimals;
  const nearest = Math.round(scaled);
  const tolerance = Math.min(0.05, Math.max(1, Math.abs(scaled)) * NOISE);
  return Math.abs(scaled - nearest) <= tolerance ? nearest / 10 ** decimals + 0 : number;
}

function parseDecimal(text: string): number | undefined {
  if (text.length > 64 || !DECIMAL.test(text) || THOUSANDS_OR_DECIMAL.test(text)) return undefined;
  return Number(text.replace(',', '.'));
}

/** Reads minor units. Text such as "12.00" is left to be refused, since it may mean 12 or 1200. */
export const readMoney = (value: unknown): unknown =>
  typeof value === 'string' && /[.,]/.test(value) ? value : readNumber(value);

/** Writes a number without floating-point noise. One that has lost digits in JSON gives nothing. */
export function numberAsText(number: number): string | undefined {
  if (Number.isInteger(number)) return Number.isSafeInteger(number) ? String(number) : undefined;
  return String(Number(Number(number.toFixed(12)).toPrecision(15)));
}
