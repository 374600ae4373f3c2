/** The elements of `epos-print`, with their attributes checked. Lengths are in dots. */
import { checkpoint } from '@tearbar/checkpoint';
import type { XmlElement } from '@tearbar/xml';
import { z } from 'zod';
import { EposError } from './error';

function whole(min: number, max: number): z.ZodType<number, string> {
  const error = `Expected a whole number from ${min} to ${max}.`;
  return z
    .string({ error })
    .regex(/^\s*[+-]?\d+\s*$/, { error })
    .transform(Number)
    .refine((value) => value >= min && value <= max, { error });
}

const flag = z.stringbool({ truthy: ['true', '1'], falsy: ['false', '0'] }).optional();
const byte = whole(0, 255);
const position = whole(0, 0xffff);
const scale = whole(1, 8).optional();
const align = z.enum(['left', 'center', 'right']).optional();
const color = z.enum(['none', 'color_1', 'color_2', 'color_3', 'color_4']);
const font = z.enum(['font_a', 'font_b', 'font_c', 'font_d', 'font_e', 'special_a', 'special_b']);
const style = z
  .enum(['thin', 'medium', 'thick', 'thin_double', 'medium_double', 'thick_double'])
  .default('thin');
const corners = z.object({ x1: position, y1: position, x2: position, y2: position, style });
const vertical = z.object({ x: position, style });
const empty = z.object({});

const barcodeType = z.enum([
  ...(['upc_a', 'upc_e', 'ean13', 'jan13', 'ean8', 'jan8', 'code39', 'itf', 'codabar'] as const),
  ...(['code93', 'code128', 'code128_auto', 'gs1_128', 'gs1_databar_omnidirectional'] as const),
  ...(['gs1_databar_truncated', 'gs1_databar_limited', 'gs1_databar_expanded'] as const),
]);

const symbolType = z.enum([
  ...(['qrcode_model_1', 'qrcode_model_2', 'qrcode_micro'] as const),
  ...(['pdf417_standard', 'pdf417_truncated', 'azteccode_fullrange', 'azteccode_compact'] as const),
  ...(['datamatrix_square', 'datamatrix_rectangle_8', 'datamatrix_rectangle_12'] as const),
  ...(['datamatrix_rectangle_16', 'gs1_databar_stacked'] as const),
  ...(['gs1_databar_stacked_omnidirectional', 'gs1_databar_expanded_stacked'] as const),
  ...([2, 3, 4, 5, 6] as const).map((mode) => `maxicode_mode_${mode}` as const),
]);

/** Attributes that are not listed are passed over, since newer printers have more. */
const schemas = {
  text: z.object({
    lang: z.string().optional(),
    font: font.optional(),
    width: scale,
    height: scale,
    dw: flag,
    dh: flag,
    em: flag,
    ul: flag,
    reverse: flag,
    smooth: flag,
    rotate: flag,
    color: color.optional(),
    align,
    linespc: byte.optional(),
    x: position.optional(),
    y: position.optional(),
  }),
  feed: z.object({
    unit: byte.optional(),
    line: byte.optional(),
    linespc: byte.optional(),
    pos: z.enum(['peeling', 'cutting', 'current_tof', 'next_tof']).optional(),
  }),
  image: z.object({
    width: position,
    height: position,
    mode: z.enum(['mono', 'gray16']).default('mono'),
    color: color.default('color_1'),
    align,
  }),
  logo: z.object({ key1: byte, key2: byte, align }),
  barcode: z.object({
    type: barcodeType,
    hri: z.enum(['none', 'above', 'below', 'both']).default('none'),
    font: font.default('font_a'),
    width: whole(2, 6).default(3),
    height: whole(1, 255).default(162),
    align,
    rotate: flag,
  }),
  // Epson's SDK sends every setting whatever the type, with 0 for those that it has no use for.
  symbol: z.object({
    type: symbolType,
    level: z
      .string()
      .regex(/^(default|level_[lmqh0-8]|\d\d?)$/, { error: 'Expected a level such as "level_m".' })
      .default('default'),
    width: byte.default(0),
    height: byte.default(0),
    size: position.default(0),
    align,
    rotate: flag,
  }),
  hline: z.object({ x1: position, x2: position, style }),
  'vline-begin': vertical,
  'vline-end': vertical,
  page: empty,
  area: z.object({ x: position, y: position, width: position, height: position }),
  direction: z.object({
    dir: z.enum(['left_to_right', 'bottom_to_top', 'right_to_left', 'top_to_bottom']),
  }),
  position: z.object({ x: position, y: position }),
  line: corners,
  rectangle: corners,
  cut: z.object({
    type: z
      .string()
      .regex(/^(feed|no_feed|reserve)(_fullcut)?$/, { error: 'Expected a type such as "feed".' })
      .default('feed'),
  }),
  pulse: z.object({
    drawer: z.enum(['drawer_1', 'drawer_2']).default('drawer_1'),
    time: z
      .enum(['pulse_100', 'pulse_200', 'pulse_300', 'pulse_400', 'pulse_500'])
      .default('pulse_100'),
  }),
  sound: z.object({
    pattern: z
      .string()
      .regex(/^(none|error|paper_end|pattern_([a-e\d]|10))$/, {
        error: 'Expected a pattern such as "pattern_a".',
      })
      .default('pattern_a'),
    repeat: byte.default(1),
  }),
  command: empty,
  layout: empty,
  recovery: empty,
  reset: empty,
  'batch-begin': empty,
  'batch-end': empty,
  'rotate-begin': empty,
  'rotate-end': empty,
};

type Name = keyof typeof schemas;

export type ElementOf<N extends Name> = N extends Name
  ? { name: N; content: string } & Omit<z.output<(typeof schemas)[N]>, never>
  : never;

/** A page's own elements follow it, up to a `page-end`. */
export type Element = ElementOf<Name> | { name: 'page-end' };
export type LineStyle = z.output<typeof style>;

const PAGE_ONLY: Name[] = ['area', 'direction', 'position', 'line', 'rectangle'];
const ANYWHERE: Name[] = ['text', 'feed', 'image', 'logo', 'barcode', 'symbol', 'command'];

/** The elements in the order of printing. One that stands where it does not work is left out. */
export function elementsOf(print: XmlElement, warn: (message: string) => void): Element[] {
  const elements: Element[] = [];
  const add = (node: XmlElement, inPage: boolean): void => {
    const element = checked(node);
    const { name } = element;
    if (!ANYWHERE.includes(name) && PAGE_ONLY.includes(name) !== inPage) {
      return warn(`<${name}> does nothing ${inPage ? 'inside' : 'outside'} a <page>.`);
    }
    const last = elements.at(-1);
    // One ESC/POS command may be spread over several elements.
    if (name === 'command' && last?.name === name) last.content += element.content;
    else elements.push(element);
    if (name !== 'page') return;
    for (const child of node.children) add(child, true);
    elements.push({ name: 'page-end' });
  };

  for (const node of print.children) {
    if (node.name === 'reset') break;
    add(node, false);
  }
  return elements;
}

function checked({ name, attributes, text, children }: XmlElement): ElementOf<Name> {
  checkpoint();
  const refusal = (detail: string): EposError =>
    new EposError('SchemaError', `<${name.slice(0, 40)}>: ${detail}`);
  if (!Object.hasOwn(schemas, name)) throw refusal('ePOS-Print has no such element.');
  if (name !== 'page' && children.length > 0) throw refusal('It cannot hold elements.');

  const { data, error } = schemas[name as Name].safeParse(Object.fromEntries(attributes));
  if (error) throw refusal(`${String(error.issues[0]?.path[0])}: ${error.issues[0]?.message}`);
  const content = name === 'command' || name === 'image' ? text.replace(/\s+/g, '') : text;
  if (name === 'command' && (content.length % 2 || /[^\da-f]/i.test(content))) {
    throw refusal('Expected pairs of hexadecimal digits.');
  }
  if (name === 'image' && /[^\w+/=-]/.test(content)) throw refusal('Expected base64.');
  return { ...data, name, content } as ElementOf<Name>;
}
