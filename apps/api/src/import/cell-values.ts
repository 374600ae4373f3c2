/** Cells that hold a number, a yes or no, or JSON. Each is brought to the text that an export writes. */
import { profileOverridesSchema } from '@tearbar/profiles';
import { z } from 'zod';
import { sortedJson } from '../http/sorted-json';

/** A spreadsheet saves its truth values in its own language. */
const YES = /^(y|yes|t|true|1|x|on|✓|ja|wahr|waar|oui|vrai|s[ií]|verdadero|vero|sim|verdadeiro)$/i;
const NO = /^(n|no|f|false|0|off|nein|nee|falsch|onwaar|non|faux|falso|n[aã]o)$/i;
const EXPONENT = /^\d(\.\d+)?e\+?\d+$/i;
const METRES_PER_FOOT = 0.3048;

/** `read` gives nothing for a cell that it cannot read. */
const cell = (read: (text: string) => string | undefined, advice: string): z.ZodType<string> =>
  z.string().transform((text, context) => {
    const value = read(text.normalize('NFKC'));
    if (value === undefined) context.addIssue(advice);
    return value ?? z.NEVER;
  });

export const yesOrNo = cell(
  (text) => (YES.test(text) ? 'yes' : NO.test(text) ? 'no' : undefined),
  'Write yes or no.',
);

export const seconds = cell((text) => {
  const [, digits] = /^(\d+|\d\d?[ ,.'](?!000)\d{3})(?:[.,]00?)? ?s?$/.exec(text) ?? [];
  const value = Number(EXPONENT.test(text) ? text : digits?.replace(/\D/, ''));
  return Number.isInteger(value) && value <= 86_400 ? `${value}` : undefined;
}, 'Write whole seconds, from 0 to 86400.');

export const metres = cell((text) => {
  const [, number, unit = 'm'] =
    /^(\d+(?:[.,]\d+)?(?:e\+?\d+)?) ?(m|ft)?$/.exec(text.toLowerCase()) ?? [];
  const value = Number(number?.replace(',', '.')) * (unit === 'ft' ? METRES_PER_FOOT : 1);
  // 1.000 is one metre or a thousand.
  const isValid = value >= 1 && value <= 1000 && !/^1[.,]000$/.test(number ?? '');
  return isValid ? `${Math.round(value * 1000) / 1000}` : undefined;
}, 'Write metres, from 1 to 1000, such as 80 or 49.5.');

export const overrides = z
  .string()
  .max(2000)
  .transform((text, context): unknown => {
    try {
      // A spreadsheet curls the quotes that are typed into it.
      return JSON.parse(text.replace(/[“”„]/g, '"'));
    } catch {
      context.addIssue('Overrides are JSON, such as {"width": 512}.');
      return z.NEVER;
    }
  })
  .pipe(profileOverridesSchema)
  .transform(sortedJson);
