import type { Block, Document } from '@tearbar/document';
import { preview } from '@tearbar/emulator';
import { parse } from '@tearbar/escpos';
import { applyOverrides, dialectOf, parseProfile, type Profile } from '@tearbar/profiles';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import {
  everyProfile,
  greyImage,
  layoutOf,
  type Paper,
  print,
  profileOf,
  starProfiles,
} from './test-support';

const seeded = { seed: Number(process.env.SEED ?? 2026), numRuns: Number(process.env.RUNS ?? 40) };

const int = (min: number, max: number) => fc.integer({ min, max });
const oneOf = fc.constantFrom;
const some = <T>(fields: { [K in keyof T]: fc.Arbitrary<T[K]> }) =>
  fc.record(
    Object.fromEntries(
      Object.entries(fields).map(([key, value]) => [
        key,
        fc.oneof(fc.constant(undefined), fc.constant(undefined), value as fc.Arbitrary<unknown>),
      ]),
    ),
  ) as fc.Arbitrary<Partial<T>>;
const both = <A, B>(a: fc.Arbitrary<A>, b: fc.Arbitrary<B>) =>
  fc.tuple(a, b).map(([a, b]) => ({ ...a, ...b }));

const words = oneOf(
  ...[
    'Tea',
    '12.50',
    'Käse',
    '€',
    'Борщ',
    'αβγ',
    '宫保鸡丁',
    'カツ丼',
    'ｶﾂ',
    '비빔밥',
    'שלום',
    'شاي',
  ],
  ...['ต้มยำกุ้ง', 'पनीर', 'Phở', '🌶', '👍🏽', '★', '☂', '(', '$', 'a-b', 'x'.repeat(50), '\u202e'],
  ...[' ', ' ', ' ', '      ', '\t', '\n', '\u00a0', '\u3000', '\x1bp', '\x10\x04\x01'],
);
const string = fc.oneof(
  { weight: 5, arbitrary: fc.string({ unit: words, maxLength: 10 }) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 4 }) },
  { weight: 2, arbitrary: fc.string({ maxLength: 70, size: 'max' }) },
);

/** Each model's line is between 28 and 48 characters. */
const aboutOneLine = int(24, 54).map((length) => 'word '.repeat(11).slice(0, length));

const align = oneOf('left', 'center', 'right');
const font = oneOf('a', 'b', 'c', 'd', 'e');
const characterStyle = some({
  size: fc.oneof(int(1, 2), int(1, 8), fc.record({ width: int(1, 8), height: int(1, 3) })),
  bold: fc.boolean(),
  doubleStrike: fc.boolean(),
  underline: oneOf(true, 0, 2),
  invert: fc.boolean(),
  font,
  spacing: fc.oneof(int(0, 3), int(0, 64)),
  rotate: oneOf(0, 0, 90, 180, 270),
  smooth: fc.boolean(),
});
const margin = fc.oneof(int(0, 300), fc.record({ left: int(0, 600) }));
const style = both(
  characterStyle,
  some({
    align,
    margin,
    lineSpacing: int(0, 255),
    upsideDown: fc.boolean(),
    direction: oneOf('ltr', 'rtl'),
  }),
);
const span = both(fc.record({ text: string }), characterStyle);
const text = fc.oneof(string, fc.array(fc.oneof(string, span), { maxLength: 3 }));

const block = (type: string, required: object, optional: fc.Arbitrary<object> = fc.constant({})) =>
  both(fc.record({ type: fc.constant(type), ...required }), optional) as fc.Arbitrary<Block>;

const column = both(
  some({ width: fc.oneof(int(1, 12), int(1, 255)), align }),
  some({ size: int(1, 3), font }),
);
const table = int(1, 6).chain((count) =>
  block(
    'table',
    {
      columns: fc.array(column, { minLength: count, maxLength: count }),
      rows: fc.array(fc.array(fc.oneof(string, text, span), { maxLength: count }), {
        maxLength: 2,
      }),
    },
    both(style, some({ gap: int(0, 16) })),
  ),
);

const noise = await greyImage(61, 30, (x, y) => (x * 73 + y * y * 19) % 256);
const barcodeStyle = some({
  height: int(1, 300),
  width: int(1, 6),
  hri: oneOf('above', 'below', 'both'),
  hriFont: font,
  align,
});

const document = fc.record({
  lang: oneOf(undefined, 'ja', 'ko', 'zh-TW'),
  characters: oneOf(undefined, { '★': ['#.#', '.#.'], '☂': ['#'.repeat(20)] }),
  blocks: fc.array(
    fc.oneof(
      {
        weight: 6,
        arbitrary: block(
          'text',
          { text },
          both(style, some({ tabs: fc.array(int(1, 60)), indent: int(0, 60) })),
        ),
      },
      { weight: 4, arbitrary: table },
      { weight: 4, arbitrary: block('text', { text: aboutOneLine }, some({ align })) },
      block('rule', {}, some({ style: oneOf('solid', 'double', 'thick'), margin })),
      block('feed', {}, some({ lines: int(0, 255), dots: int(0, 600) })),
      block(
        'barcode',
        { symbology: fc.constant('code128'), data: fc.stringMatching(/^(16|04|20|[ -~]){1,12}$/) },
        barcodeStyle,
      ),
      block(
        'barcode',
        {
          symbology: oneOf('ean13', 'itf', 'code39', 'code93'),
          data: fc.stringMatching(/^\d{12}$/),
        },
        barcodeStyle,
      ),
      block(
        'qr',
        { data: fc.string({ unit: words, minLength: 1, maxLength: 3 }) },
        some({ size: int(1, 16), align }),
      ),
      block(
        'barcode',
        {
          symbology: oneOf('pdf417', 'datamatrix', 'aztec'),
          data: fc.string({ unit: words, minLength: 1, maxLength: 2 }),
        },
        barcodeStyle,
      ),
      block(
        'qr',
        {
          data: fc.constant('beside'),
          beside: fc.array(fc.oneof(block('text', { text }, style), table), { maxLength: 2 }),
        },
        some({ size: int(1, 16), align: oneOf('left', 'right') }),
      ),
      block(
        'image',
        { data: fc.constant(noise.data) },
        some({ width: int(1, 700), align, dither: oneOf('threshold', 'atkinson') }),
      ),
      oneOf<Block[]>(
        { type: 'cut' },
        { type: 'cut', mode: 'full' },
        { type: 'drawer', pulseMs: 500 },
        { type: 'beep' },
      ),
    ),
    { minLength: 1, maxLength: 4 },
  ),
}) as fc.Arbitrary<Document>;

/** The lines that the bytes would make on paper so wide that the printer never has to wrap one. */
async function linesUnwrapped(bytes: Uint8Array, profile: Profile): Promise<number> {
  const kept = parse(bytes, dialectOf(profile))
    .filter(({ command }) => command.name !== 'printWidth')
    .map(({ offset, length }) => bytes.subarray(offset, offset + length));
  const { text } = await preview(Buffer.concat(kept), applyOverrides(profile, { width: 2_040 }));
  return text.split('\n').length;
}

const withoutPositionAndFeed = (id: string): Profile => {
  const commands = profileOf(id).commands.filter((name) => name !== 'position' && name !== 'feed');
  return parseProfile({ extends: id, id: 'bare', commands });
};

const overridden = [
  ['se-20 without ESC $ and ESC J', withoutPositionAndFeed('se-20')],
  ['wp-k617-58 without ESC $ and ESC J', withoutPositionAndFeed('wp-k617-58')],
  ['wp-k617 with Shift JIS', applyOverrides(profileOf('wp-k617'), { doubleByte: 'shift_jis' })],
  [
    'mediapos-80 with Big5, narrowed',
    applyOverrides(profileOf('mediapos-80'), { doubleByte: 'big5', width: 421 }),
  ],
] as const;

it.each([...everyProfile, ...overridden])(
  'random documents use only what %s knows, and stay on its paper',
  async (_, profile) => {
    const { commands } = dialectOf(profile);
    const property = fc.asyncProperty(document, async (document) => {
      // Printing fails on a bad parameter, a picture that is cut off, or a hidden real-time command.
      const paper = await print(profile, document).catch((error) => {
        // An impact printer's 200 dots are too few for some of these codes.
        fc.pre(!(profile.images.coarse && error.code === 'code-too-wide'));
        throw error;
      });
      const unknown = paper.commands.filter(
        ({ name }) => name !== 'text' && !commands.has(name as never),
      );
      expect(unknown).toEqual([]);
      expect(paper.text.split('\n')).toHaveLength(await linesUnwrapped(paper.bytes, profile));
      const drawers = document.blocks.filter(({ type }) => type === 'drawer').length;
      expect(paper.drawerPulses).toBe(profile.drawer.pins.length > 0 ? drawers : 0);
    });
    await fc.assert(property, seeded);
  },
);

/** Each ticket's rows of dots, from its first ink to its last. */
async function inkedRows({ tickets, png }: Paper): Promise<string[][]> {
  const all = await Promise.all(
    tickets.map(async (_, i) => {
      const grey = sharp(await png(i)).extractChannel(0);
      const { data, info } = await grey.raw().toBuffer({ resolveWithObject: true });
      for (let at = 0; at < data.length; at++) data[at] = data[at] === 0 ? 0x31 : 0x30;
      const rows = Array.from({ length: info.height }, (_, y) =>
        data.toString('latin1', y * info.width, (y + 1) * info.width),
      );
      const hasInk = (row) => row.includes('1');
      return rows.slice(Math.max(0, rows.findIndex(hasInk)), rows.findLastIndex(hasInk) + 1);
    }),
  );
  return all.filter((rows) => rows.length > 0);
}

it.each(starProfiles)('$id prints the dots of the layout of random documents', async (star) => {
  // Dots that would read as ESC ACK are given one more.
  const thickened = (tickets: string[][]) =>
    tickets.map((rows) =>
      rows.map((row) =>
        !row.includes('00011011')
          ? row
          : row.replace(/.{8}/g, (b) => (b === '00011011' ? '00011111' : b)),
      ),
    );
  const property = fc.asyncProperty(document, async (document) => {
    const [paper, layout] = [await print(star, document), await print(layoutOf(star), document)];
    expect(thickened(await inkedRows(paper))).toEqual(thickened(await inkedRows(layout)));
    expect(paper).toMatchObject({ drawerPulses: layout.drawerPulses, beeps: layout.beeps });
  });
  await fc.assert(property, { ...seeded, numRuns: seeded.numRuns / 4 });
});

it('wrapping loses no character, and is the same for plain text as for spans', async () => {
  const profile = profileOf('se-20');
  const prose = fc.string({
    unit: oneOf('a', 'word', 'é', '-', '1', ' ', ' ', '   ', 'y'.repeat(20)),
    maxLength: 40,
    size: 'max',
  });
  const property = fc.asyncProperty(prose, align, async (text, align) => {
    const plain = await print(profile, { type: 'text', text, align });
    const spans = await print(profile, { type: 'text', text: [text], align });
    expect(plain.text.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    expect(spans.lines).toEqual(plain.lines);
  });
  await fc.assert(property, { ...seeded, numRuns: 5 * seeded.numRuns });
});

it('a table is the same for plain cells as for spans', async () => {
  const profile = profileOf('se-20');
  const cell = fc.string({ unit: oneOf('a', 'word', 'é', '-', ' ', 'y'.repeat(7)), maxLength: 8 });
  const columns = fc.array(some({ width: int(3, 12), align }), { minLength: 3, maxLength: 3 });
  const row = fc.array(cell, { maxLength: 3 });
  const property = fc.asyncProperty(
    columns,
    row,
    oneOf(undefined, 1),
    async (columns, row, gap) => {
      const linesOf = async (cells: unknown[]) =>
        (await print(profile, { type: 'table', columns, gap, rows: [cells] } as Block)).lines;
      expect(await linesOf(row)).toEqual(await linesOf(row.map((text) => [text])));
    },
  );
  await fc.assert(property, { ...seeded, numRuns: 5 * seeded.numRuns });
});
