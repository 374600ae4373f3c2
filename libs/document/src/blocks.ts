import { commonSymbologies, isSymbology2d, symbologies2d } from '@tearbar/escpos';
import { z } from 'zod';
import { documentLimits } from './limits';
import { pageRanges } from './page-ranges';
import {
  type Align,
  align,
  cell,
  characterStyle,
  font,
  lineStyle,
  margin,
  richText,
  whole,
} from './style';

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
    to: z
      .literal('label')
      .optional()
      .describe('Goes on to the start of the next label or black mark, where the model can.'),
    reverse: z.boolean().optional().describe('Pulls the paper back, where the model can.'),
  })
  .describe('Blank paper.');

const blockBeside = z.discriminatedUnion('type', [text, table, rule, feed], {
  error: 'Expected a block whose "type" is one of text, table, rule, feed.',
});

const beside = z
  .array(blockBeside)
  .max(documentLimits.blocksBeside)
  .optional()
  .describe('Blocks that are printed next to it. It stands on the left, or as "align" says.');

function checkSide(block: { align?: Align; beside?: unknown[] }, context: z.RefinementCtx): void {
  if (block.align !== 'center' || !block.beside?.length) return;
  const message = 'With "beside", it stands on the "left" or the "right".';
  context.addIssue({ code: 'custom', path: ['align'], message });
}

const encoding = z
  .enum(['utf8', 'base64'])
  .optional()
  .describe('With "base64", the code holds the bytes that "data" spells.');

const WIDEST_BAR = 6;
const ECC_RANGES = new Map([
  ['pdf417', { min: 0, max: 8 }],
  ['aztec', { min: 5, max: 95 }],
]);

const barcode = z
  .strictObject({
    type: z.literal('barcode'),
    symbology: z.enum([...commonSymbologies, ...symbologies2d]),
    data: z
      .string()
      .min(1)
      .max(documentLimits.code2dLength)
      .describe('As it should scan. A missing check digit is added.'),
    encoding,
    height: whole(1, 2_000).optional().describe('In dots. A 2D code is as tall as its data needs.'),
    width: whole(1, 16)
      .optional()
      .describe('Dots in the narrowest bar (up to 6) or in a module; reduced if need be.'),
    ecc: whole(0, 95)
      .optional()
      .describe('Error correction: a level from 0 to 8 for PDF417, 5 to 95 percent for Aztec.'),
    columns: whole(1, 30).optional().describe('Data columns of a PDF417; reduced if need be.'),
    rowHeight: whole(2, 8).optional().describe('Of a PDF417, in modules.'),
    hri: z
      .enum(['none', 'above', 'below', 'both'])
      .optional()
      .describe('Where the data is printed as text.'),
    hriFont: font.optional(),
    align: align.optional(),
    beside,
  })
  .superRefine(checkSide)
  .superRefine(({ symbology, data, encoding, width = 1, ecc, columns, rowHeight }, context) => {
    const demand = (holds: boolean, field: string, message: string): void => {
      if (!holds) context.addIssue({ code: 'custom', path: [field], message });
    };
    if (!isSymbology2d(symbology)) {
      const { barcodeLength } = documentLimits;
      demand(data.length <= barcodeLength, 'data', `Expected at most ${barcodeLength} characters.`);
      demand(width <= WIDEST_BAR, 'width', `Expected a whole number from 1 to ${WIDEST_BAR}.`);
      demand(encoding !== 'base64', 'encoding', 'Only two-dimensional codes hold bytes.');
    }
    if (symbology !== 'pdf417') {
      demand(columns === undefined, 'columns', 'This goes with pdf417.');
      demand(rowHeight === undefined, 'rowHeight', 'This goes with pdf417.');
    }
    if (ecc === undefined) return;
    const range = ECC_RANGES.get(symbology);
    if (!range) return demand(false, 'ecc', 'This goes with pdf417 and aztec.');
    const { min, max } = range;
    demand(ecc >= min && ecc <= max, 'ecc', `Expected a whole number from ${min} to ${max}.`);
  })
  .describe('A barcode, or a PDF417, Data Matrix or Aztec code.');

const qr = z
  .strictObject({
    type: z.literal('qr'),
    data: z.string().min(1).max(documentLimits.qrLength),
    encoding,
    size: whole(1, 16).optional().describe('Dots per module; reduced if need be.'),
    ecc: z.enum(['L', 'M', 'Q', 'H']).optional().describe('Error correction level.'),
    align: align.optional(),
    beside,
  })
  .superRefine(checkSide)
  .describe('A QR code.');

export const ditherSchema = z.enum(['threshold', 'floyd-steinberg', 'atkinson']);

/** Four characters hold three bytes; the rest is room for line breaks and a "data:" prefix. */
const fileInBase64 = (what: string, bytes: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(Math.ceil(bytes * 1.4), { error: `${what} may have ${bytes} bytes.` });

const image = z
  .strictObject({
    type: z.literal('image'),
    data: fileInBase64('An image', documentLimits.imageBytes)
      .optional()
      .describe(
        'A PNG, JPEG, WebP, GIF, BMP, TIFF, AVIF or SVG file in base64, or as a data: URL.',
      ),
    asset: z.string().min(1).max(200).optional().describe('The id of an uploaded asset.'),
    width: whole(1, 10_000).optional().describe('In dots. Without it, one pixel is one dot.'),
    align: align.optional(),
    dither: ditherSchema.optional().describe('How greys become dots.'),
    beside,
  })
  .superRefine(checkSide)
  .refine(({ data, asset }) => (data === undefined) !== (asset === undefined), {
    error: 'An image needs either "data" or "asset", and not both.',
  })
  .describe('A picture.');

const pdf = z
  .strictObject({
    type: z.literal('pdf'),
    data: fileInBase64('A PDF', documentLimits.pdfBytes).describe(
      'A PDF file in base64, or as a data: URL.',
    ),
    pages: pageRanges.optional().describe('Such as "1,3-5", "-2" or "3-". All by default.'),
    rotate: z
      .literal([0, 90, 180, 270])
      .optional()
      .describe("Degrees clockwise, in place of each page's own rotation."),
  })
  .describe('Pages of a PDF, without their white margins, fitted to the paper.');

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

const kinds = [text, table, rule, feed, barcode, qr, image, pdf, cut, drawer, beep] as const;
const typeNames = kinds.map((kind) => kind.shape.type.value).join(', ');

export const block = z.discriminatedUnion('type', kinds, {
  error: `Expected a block whose "type" is one of ${typeNames}.`,
});

export type Block = z.infer<typeof block>;
export type BlockOf<Type extends Block['type']> = Extract<Block, { type: Type }>;
export type BlockBeside = z.infer<typeof blockBeside>;
/** Of a barcode with one dimension. */
export type Symbology = (typeof commonSymbologies)[number];
export type Dither = z.infer<typeof ditherSchema>;
