import { commonSymbologies } from '@tearbar/escpos';
import { z } from 'zod';
import { documentLimits } from './limits';
import { align, cell, characterStyle, font, lineStyle, margin, richText, whole } from './style';

const text = z
  .strictObject({
    type: z.literal('text'),
    text: richText,
    ...characterStyle,
    ...lineStyle,
    tabs: z
      .array(whole(1, 255))
      .max(documentLimits.tabStops)
      .optional()
      .describe('Tab stops, in characters from the left. Without it there is one every 8.'),
    indent: whole(0, 255)
      .optional()
      .describe('Characters by which wrapped lines are indented. Without it they keep their own.'),
  })
  .describe('One or more paragraphs, wrapped at words.');

const column = z.strictObject({
  width: z
    .union([whole(1, 255), z.literal('*')], {
      error: 'Expected a number of characters from 1 to 255, or "*".',
    })
    .optional()
    .describe('In characters. "*", the default, takes a share of what is left.'),
  align: align.optional(),
  ...characterStyle,
});

const table = z
  .strictObject({
    type: z.literal('table'),
    columns: z.array(column).min(1).max(documentLimits.columns),
    rows: z.array(z.array(cell)).max(documentLimits.rows),
    gap: whole(0, 16).optional().describe('Blank characters between columns.'),
    ...characterStyle,
    ...lineStyle,
  })
  .superRefine(({ columns, rows }, context) => {
    rows.forEach((row, index) => {
      if (row.length <= columns.length) return;
      context.addIssue({
        code: 'custom',
        path: ['rows', index],
        message: `This row has ${row.length} cells, but the table has ${columns.length} columns.`,
      });
    });
  })
  .describe('Rows of cells that wrap at words inside their columns.');

const rule = z
  .strictObject({
    type: z.literal('rule'),
    style: z.enum(['solid', 'dashed', 'double', 'thick']).optional(),
    margin: margin.optional(),
  })
  .describe('A line across the paper.');

const feed = z
  .strictObject({
    type: z.literal('feed'),
    lines: whole(0, 255).optional().describe('1 unless "dots" is given.'),
    dots: whole(0, 2_000).optional(),
    reverse: z.boolean().optional().describe('Pulls the paper back, where the model can.'),
  })
  .describe('Blank paper.');

const symbology = z.enum(commonSymbologies);

const barcode = z
  .strictObject({
    type: z.literal('barcode'),
    symbology,
    data: z
      .string()
      .min(1)
      .max(documentLimits.barcodeLength)
      .describe('As it should scan. A missing check digit is added.'),
    height: whole(1, 2_000).optional().describe('In dots.'),
    width: whole(1, 6).optional().describe('Dots in the narrowest bar; reduced if need be.'),
    hri: z
      .enum(['none', 'above', 'below', 'both'])
      .optional()
      .describe('Where the data is printed as text.'),
    hriFont: font.optional(),
    align: align.optional(),
  })
  .describe('A one-dimensional barcode.');

const qr = z
  .strictObject({
    type: z.literal('qr'),
    data: z.string().min(1).max(documentLimits.qrLength),
    size: whole(1, 16).optional().describe('Dots per module; reduced if need be.'),
    ecc: z.enum(['L', 'M', 'Q', 'H']).optional().describe('Error correction level.'),
    align: align.optional(),
  })
  .describe('A QR code.');

export const ditherSchema = z.enum(['threshold', 'floyd-steinberg', 'atkinson']);

/** Four characters hold three bytes; the rest is room for line breaks and a "data:" prefix. */
const maxBase64Length = Math.ceil(documentLimits.imageBytes * 1.4);

const image = z
  .strictObject({
    type: z.literal('image'),
    data: z
      .string()
      .min(1)
      .max(maxBase64Length, { error: `An image may have ${documentLimits.imageBytes} bytes.` })
      .optional()
      .describe(
        'A PNG, JPEG, WebP, GIF, BMP, TIFF, AVIF or SVG file in base64, or as a data: URL.',
      ),
    asset: z.string().min(1).max(200).optional().describe('The id of an uploaded asset.'),
    width: whole(1, 10_000).optional().describe('In dots. Without it, one pixel is one dot.'),
    align: align.optional(),
    dither: ditherSchema.optional().describe('How greys become dots.'),
  })
  .refine(({ data, asset }) => (data === undefined) !== (asset === undefined), {
    error: 'An image needs either "data" or "asset", and not both.',
  })
  .describe('A picture.');

const cut = z
  .strictObject({
    type: z.literal('cut'),
    mode: z.enum(['partial', 'full']).optional(),
  })
  .describe('Feeds the ticket past the cutter and cuts it.');

const drawer = z
  .strictObject({
    type: z.literal('drawer'),
    pin: z.literal([2, 5]).optional().describe('Pin 2 is the first drawer, pin 5 the second.'),
    pulseMs: whole(10, 500).optional().describe('Length of the pulse.'),
  })
  .describe('Opens the cash drawer.');

const beep = z
  .strictObject({
    type: z.literal('beep'),
    times: whole(1, 9).optional(),
    durationMs: whole(50, 450).optional().describe('Of each beep.'),
  })
  .describe('Sounds the buzzer.');

const kinds = [text, table, rule, feed, barcode, qr, image, cut, drawer, beep] as const;
const typeNames = kinds.map((kind) => kind.shape.type.value).join(', ');

export const block = z.discriminatedUnion('type', kinds, {
  error: `Expected a block whose "type" is one of ${typeNames}.`,
});

export type Block = z.infer<typeof block>;
export type BlockOf<Type extends Block['type']> = Extract<Block, { type: Type }>;
export type Symbology = z.infer<typeof symbology>;
export type Dither = z.infer<typeof ditherSchema>;
