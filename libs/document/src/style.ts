import { z } from 'zod';
import { documentLimits } from './limits';

export const whole = (min: number, max: number): z.ZodInt => {
  const error = `Expected a whole number from ${min} to ${max}.`;
  return z.int({ error }).min(min, { error }).max(max, { error });
};

const scale = whole(1, 8);

export const align = z.enum(['left', 'center', 'right']);
export const font = z.enum(['a', 'b', 'c', 'd', 'e', 'A', 'B', 'C', 'D', 'E']);

/** Styles that can change from one character to the next. */
export const characterStyle = {
  size: z
    .union([scale, z.strictObject({ width: scale.optional(), height: scale.optional() })], {
      error: 'Expected a whole number from 1 to 8, or {width, height}.',
    })
    .optional()
    .describe('Magnification, 1 to 8: one number for both directions, or {width, height}.'),
  bold: z.boolean().optional(),
  doubleStrike: z.boolean().optional().describe('Looks the same as bold on a thermal printer.'),
  underline: z
    .union([z.boolean(), z.literal([0, 1, 2])], { error: 'Expected true, false, 0, 1 or 2.' })
    .optional()
    .describe('true, or the thickness in dots.'),
  invert: z.boolean().optional().describe('White on black.'),
  color: z
    .enum(['black', 'red'])
    .optional()
    .describe('Red is printed white on black where the model has one colour.'),
  font: font.optional().describe('"a" is the standard font and "b" the small one.'),
  spacing: whole(0, 64).optional().describe('Extra dots to the right of each character.'),
  rotate: z
    .literal([0, 90, 180, 270])
    .optional()
    .describe('Turns each character clockwise, in degrees.'),
  draw: z
    .boolean()
    .optional()
    .describe(
      "True draws the text. False prefers the printer's largest size to drawing a larger one.",
    ),
  smooth: z.boolean().optional().describe('Smooths enlarged characters where the model can.'),
};

export const characterStyleFields = Object.keys(characterStyle);

const dots = whole(0, 2_000);

export const margin = z
  .union([dots, z.strictObject({ left: dots.optional(), right: dots.optional() })], {
    error: 'Expected a number of dots, or {left, right}.',
  })
  .describe('Blank dots at the sides: one number for both, or {left, right}.');

/** Styles that apply to whole lines. */
export const lineStyle = {
  align: align.optional(),
  margin: margin.optional(),
  lineSpacing: whole(0, 255)
    .optional()
    .describe('Dots from the top of one line to the top of the next.'),
  upsideDown: z.boolean().optional().describe('Turns the block by 180 degrees.'),
  direction: z
    .enum(['auto', 'ltr', 'rtl'])
    .optional()
    .describe('Base direction of each paragraph. "auto" takes it from the first letter.'),
};

const string = z.string().max(documentLimits.textLength);

const span = z
  .strictObject({ text: string, ...characterStyle })
  .describe('Text with styles of its own.');

const spans = z
  .array(z.union([string, span], { error: 'Expected a string, or a span such as {"text": "…"}.' }))
  .max(documentLimits.spans);

export const richText = z.union([string, spans], {
  error: 'Expected a string, or a list of strings and styled spans.',
});

export const cell = z.union(
  [string, spans, z.strictObject({ text: richText, align: align.optional(), ...characterStyle })],
  { error: 'Expected a string, a list of spans, or a styled cell such as {"text": "…"}.' },
);

export type Align = z.infer<typeof align>;
export type CharacterStyle = z.infer<z.ZodObject<typeof characterStyle>>;
export type LineStyle = z.infer<z.ZodObject<typeof lineStyle>>;
export type RichText = z.infer<typeof richText>;
export type Cell = z.infer<typeof cell>;
