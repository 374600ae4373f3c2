/** GS1's numbers: check digits, UPC-E, and the element strings of GS1-128. */
import { FNC1 } from './code128';

/** Data that its symbology cannot hold. */
export class BadData extends Error {}

function checkDigit(digits: string): number {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, index) => total + Number(digit) * (index % 2 ? 1 : 3), 0);
  return (10 - (sum % 10)) % 10;
}

/** Adds the check digit to data that is one short of `length`, and checks it in data that is not. */
export function withCheckDigit(name: string, data: string, length: number): string {
  if (!/^\d+$/.test(data) || (data.length !== length && data.length !== length - 1)) {
    throw new BadData(`${name} takes ${length - 1} digits, or ${length} with the check digit.`);
  }
  const body = data.slice(0, length - 1);
  const whole = body + checkDigit(body);
  if (!whole.startsWith(data)) {
    throw new BadData(`The check digit of ${name} ${body} is ${whole.at(-1)}, not ${data.at(-1)}.`);
  }
  return whole;
}

/** The ten digits of UPC-A that the six of UPC-E stand for. The sixth says where the zeros go. */
function expand(six: string): string {
  const last = Number(six.charAt(5));
  if (last <= 2) return `${six.slice(0, 2)}${last}0000${six.slice(2, 5)}`;
  if (last <= 4) return `${six.slice(0, last)}00000${six.slice(last, 5)}`;
  return `${six.slice(0, 5)}0000${last}`;
}

/** Where several forms stand for the same digits, only the first of these is valid. */
function suppressZeros(ten: string): string | undefined {
  return [
    ten.slice(0, 2) + ten.slice(7) + ten.charAt(2),
    `${ten.slice(0, 3)}${ten.slice(8)}3`,
    `${ten.slice(0, 4)}${ten.slice(9)}4`,
    ten.slice(0, 5) + ten.slice(9),
  ].find((six) => expand(six) === ten);
}

/** Both forms of a UPC-E, each with its leading 0 and check digit, from either of them. */
export function upcE(data: string): { short: string; long: string } {
  const [, digits, check = ''] = /^0(\d{10}|\d{6})(\d?)$/.exec(data.padStart(7, '0')) ?? [];
  if (!digits || data.length < 6) {
    throw new BadData('UPC-E takes 6 digits, or 7, 8, 11 or 12 of which the first is 0.');
  }
  const ten = digits.length === 6 ? expand(digits) : digits;
  const long = withCheckDigit('UPC-E', `0${ten}${check}`, 12);
  const six = suppressZeros(ten);
  if (!six) throw new BadData(`${long} has too few zeros to be written as UPC-E.`);
  const short = `0${six}${long.at(-1)}`;
  if (digits.length === 6 && digits !== six) {
    throw new BadData(`${data} is not a valid UPC-E; that number is written ${short}.`);
  }
  return { short, long };
}

/** The length of each element that needs no separator after it, by its first two digits. */
const FIXED_LENGTHS: [RegExp, number][] = [
  [/^00/, 20],
  [/^0[1-3]/, 16],
  [/^04/, 18],
  [/^1[1-9]/, 8],
  [/^20/, 4],
  [/^3[1-6]/, 10],
  [/^41/, 16],
];
const HAS_CHECK_DIGIT = /^(0[0-3]|41\d)$/;
const GROUP_SEPARATOR = '\x1d';
const GS1_CHARACTERS = /^[!"%-?A-Z_a-z]+$/;

/**
 * The data of a GS1-128 symbol after its first FNC1. It comes with its application identifiers in
 * brackets, or as a scanner gives it, with GS after each element of variable length.
 */
export function gs1Data(data: string): string {
  if (!data.startsWith('(')) {
    const elements = data.split(GROUP_SEPARATOR);
    if (elements.every((element) => /^\d\d./.test(element) && GS1_CHARACTERS.test(element))) {
      return elements.join(FNC1);
    }
    throw new BadData('GS1-128 takes application identifiers and their values, as in "(10)AB1".');
  }
  const elements = data.split(/(?=\(\d{2,4}\))/).map((element) => {
    const [, identifier = '', value = ''] = /^\((\d{2,4})\)(.*)$/s.exec(element) ?? [];
    if (!GS1_CHARACTERS.test(value)) {
      throw new BadData(`${JSON.stringify(element)} is not a GS1 identifier and its value.`);
    }
    const [, total] = FIXED_LENGTHS.find(([start]) => start.test(identifier)) ?? [];
    if (!total) return identifier + value + FNC1;
    const length = total - identifier.length;
    if (HAS_CHECK_DIGIT.test(identifier)) {
      return identifier + withCheckDigit(`(${identifier})`, value, length);
    }
    if (value.length === length && /^\d+$/.test(value)) return identifier + value;
    throw new BadData(`(${identifier}) takes ${length} digits.`);
  });
  const joined = elements.join('');
  return joined.endsWith(FNC1) ? joined.slice(0, -1) : joined;
}
