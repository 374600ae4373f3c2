import type { Block, BlockOf } from '@tearbar/document';
import { toHex } from '@tearbar/escpos';
import { applyOverrides } from '@tearbar/profiles';
import { pdfOf } from '@tearbar/testing';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { Bitmap } from './bitmap';
import { code, MM, pdfBlock, text as pdfText } from './pdf/test-support';
import { compileRaw } from './raw/compile-raw';
import {
  dotsOf,
  greyImage,
  headDotsOf,
  inkOf,
  type Paper,
  print,
  profileOf,
  scan,
  sent,
} from './test-support';

const u220 = profileOf('epson-tm-u220');
const text = (text: BlockOf<'text'>['text'], style = {}): Block => ({
  type: 'text',
  text,
  ...style,
});
const priced = (name: unknown, price: unknown = '12.50') =>
  ({ type: 'table', columns: [{}, { width: 8, align: 'right' }], rows: [[name, price]] }) as Block;

async function inksOf(paper: Paper) {
  const { data, info } = await sharp(await paper.png())
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
  const where = (holds: (red: number, green: number) => boolean) =>
    inkOf(
      Bitmap.from(info.width, info.height, (x, y) => {
        const at = (y * info.width + x) * info.channels;
        return holds(data[at]!, data[at + 1]!);
      }),
    );
  return { red: where((red, green) => red > 150 && green < 80), black: where((red) => red === 0) };
}

describe('text on the TM-U220', () => {
  it('has its columns placed by spaces', async () => {
    const paper = await print(u220, [priced('2 x Käse 4€'), priced('Борщ')]);
    expect(paper.lines).toEqual(['2 x Käse 4€'.padEnd(28) + '12.50', 'Борщ'.padEnd(28) + '12.50']);
  });

  it('has 33 columns, or 40 in font B, in which the printer is left as it starts', async () => {
    const paper = await print(u220, [text('x'.repeat(41), { font: 'b' }), text('x'.repeat(34))]);
    expect(paper.lines.map(({ length }) => length)).toEqual([40, 1, 33, 1]);
    expect(paper.commands.at(-1)).toMatchObject({ name: 'printMode', smallFont: true });
  });

  it.each([
    [2, '1B 21 30'],
    [{ height: 2 }, '1B 21 10'],
    [{ width: 2 }, '1B 21 20'],
  ])('takes the size %j by ESC !', async (size, bytes) => {
    const paper = await print(u220, [text('a'), text('B', { size }), text('c')]);
    expect(toHex(paper.bytes)).toContain(`${bytes} 42 0A 1B 21 00 63`);
  });

  it('is drawn in a larger size, unless the block prefers the largest of the printer', async () => {
    const drawn = await print(u220, text('HH', { size: 4 }));
    expect(inkOf(await dotsOf(drawn)).right).toBeGreaterThan(80);
    const own = await print(u220, text('HH', { size: 4, draw: false }));
    expect([own.lines, own.warnings, sent(own, 'columnImage')]).toEqual([['HH'], [], []]);
  });

  it('gives a table 40 columns in font B', async () => {
    const paper = await print(u220, { ...priced('Tea'), font: 'b' } as Block);
    expect(paper.lines).toEqual(['Tea'.padEnd(35) + '12.50']);
  });

  it('runs from right to left where it is Hebrew, with its digits in order', async () => {
    expect((await print(u220, text('שלום 12'))).lines.at(-1)).toMatch(/^ +12 *▒+$/);
  });

  it('is drawn two bands tall where it lacks the characters, and prices stay in line', async () => {
    const plain = inkOf(await dotsOf(await print(u220, priced('Tea'))), { left: 320 });
    for (const name of ['1 x 宫保鸡丁', 'ต้มยำกุ้ง x', 'شاي 15']) {
      const paper = await print(u220, priced(name));
      expect(paper.lines.at(-1)).toMatch(/▒.* 12\.50$/);
      const dots = await dotsOf(paper);
      expect(inkOf(dots, { left: 320 })).toMatchObject({ left: plain.left, right: plain.right });
      const { top, bottom } = inkOf(dots, { right: 320 });
      expect(bottom - top).toBeGreaterThan(20);
    }
  });
});

describe('styles on the TM-U220', () => {
  const dots = async (...blocks: Block[]) => headDotsOf(await print(u220, blocks), u220);
  const ink = async (style: object) => inkOf(await dots(text('HHHH', style)));

  it('bold is darker, and an underline spans its cells', async () => {
    const { count } = await ink({});
    expect((await ink({ bold: true })).count).toBeGreaterThan(count * 1.15);
    expect(await ink({ underline: true })).toMatchObject({ left: 0, right: 48 });
  });

  it('reverse fills whole bands, where alignment and margins put it', async () => {
    const box = { left: 0, top: 0, right: 48, bottom: 32 };
    expect(await ink({ invert: true })).toMatchObject(box);
    expect(await ink({ invert: true, align: 'right' })).toMatchObject({ left: 348, right: 396 });
    expect(await ink({ invert: true, margin: 30 })).toMatchObject({ left: 30, right: 78 });
  });

  it('upside-down text starts at the far edge', async () => {
    expect((await ink({ upsideDown: true, underline: true })).right).toBe(400);
  });

  it('line spacing and feeds are in its dots, and end with their block', async () => {
    const feed: Block = { type: 'feed', lines: 5, dots: 301 };
    const { height } = await dots(text('H\nH', { lineSpacing: 200 }), feed, text('H'));
    expect(height).toBe(2 * 200 + 301 + 6 * u220.lineSpacing);
  });

  it.each(['dashed', 'solid', 'double', 'thick'] as const)(
    'a %s rule spans the paper',
    async (style) => {
      const { left, right } = inkOf(await dots({ type: 'rule', style }));
      expect(right - left).toBeGreaterThan(396 - 12);
    },
  );
});

describe('red', () => {
  it.each([
    ['printed', text('NUTS', { color: 'red' })],
    ['drawn', text('花生', { color: 'red' })],
    ['upside down', text('花生 NUTS', { color: 'red', upsideDown: true })],
  ])('is red ink when %s, and ends with its block', async (_, block) => {
    const { red, black } = await inksOf(await print(u220, [block, text('Soup')]));
    expect(red.count).toBeGreaterThan(50);
    expect(black.top).toBeGreaterThanOrEqual(red.bottom);
  });

  it.each([{}, { align: 'center' }, { size: 2 }, { font: 'b', margin: 17 }])(
    'shares a line with black, each in its own place, with %j',
    async (style) => {
      const line = (color: 'red' | 'black') =>
        text(['No ', { text: 'NUTS', color }, ' here'], style);
      const [mixed, plain] = [await print(u220, line('red')), await print(u220, line('black'))];
      expect(mixed.lines.map((each) => each.trim())).toEqual(['No NUTS here']);
      const [{ red, black }, whole] = [await inksOf(mixed), (await inksOf(plain)).black];
      expect(red.count).toBeGreaterThan(50);
      expect(black).toMatchObject({
        left: whole.left,
        right: whole.right,
        count: whole.count - red.count,
      });
    },
  );

  it.each(['epson-tm-t20iii', 'mediapos-80', 'generic-58'])(
    'is reversed on %s, printed or drawn',
    async (id) => {
      const bytes = async (block: Block) => (await print(profileOf(id), block)).bytes;
      for (const words of ['NUTS', '花生 شاي']) {
        expect(await bytes(text(words, { color: 'red' }))).toEqual(
          await bytes(text(words, { invert: true })),
        );
      }
      expect(await bytes(text(['a', { text: 'b', color: 'black' }], { color: 'red' }))).toEqual(
        await bytes(text(['a', { text: 'b', invert: false }], { invert: true })),
      );
    },
  );

  it('is reversed with an all-black ribbon', async () => {
    const paper = await print(applyOverrides(u220, { red: false }), text('NUTS', { color: 'red' }));
    const { red, black } = await inksOf(paper);
    expect([red.count, black.left, black.right]).toEqual([0, 0, 48]);
    expect(black.count).toBeGreaterThan(48 * 18);
  });

  it('is the colour of a mark', async () => {
    const paper = await print(u220, text('Soup'), { marks: ['REPRINT'] });
    expect((await inksOf(paper)).red.count).toBeGreaterThan(0);
    expect(paper.text.match(/REPRINT/g)).toHaveLength(2);
  });
});

describe('pictures on the TM-U220', () => {
  const disc = (size: number) =>
    greyImage(size, size, (x, y) =>
      Math.hypot(x + 0.5 - size / 2, y + 0.5 - size / 2) < size / 2 ? 0 : 255,
    );

  it.each([
    [100, 100, []],
    [576, 200, ['image-scaled']],
  ])(
    'a circle of %i pixels is round, at 80 dots to the inch by 72',
    async (size, columns, codes) => {
      const paper = await print(u220, await disc(size));
      const bands = paper.commands.filter((command) => command.name === 'columnImage');
      expect(bands.every(({ dots, density }) => dots === 8 && density === 'single')).toBe(true);
      expect(Math.max(...bands.map(({ width }) => width))).toBe(columns);
      expect(bands).toHaveLength(Math.ceil((columns * 72) / 80 / 8));
      expect(paper.codes).toEqual(codes);

      const { left, right, top, bottom, count } = inkOf(await dotsOf(paper));
      expect(bottom - top).toBeCloseTo(right - left, -0.7);
      // A seam between bands would take from the area.
      expect(count / (Math.PI * columns ** 2)).toBeCloseTo(1, 1.5);
    },
  );

  it.each<[Block, string]>([
    [{ type: 'qr', data: 'https://example.com/o/4711' }, 'https://example.com/o/4711'],
    [{ type: 'qr', data: 'A1', size: 7, align: 'right' }, 'A1'],
    [{ type: 'barcode', symbology: 'datamatrix', data: 'ORDER-4711' }, 'ORDER-4711'],
    [{ type: 'barcode', symbology: 'datamatrix', data: 'Ord-47 xOrd-', width: 2 }, 'Ord-47 xOrd-'],
    [{ type: 'barcode', symbology: 'aztec', data: 'ORDER-4711' }, 'ORDER-4711'],
  ])('%j is square, and scans', async (block, data) => {
    const paper = await print(u220, block);
    expect(await scan(paper)).toMatchObject([{ text: data }]);
    const { left, right, top, bottom } = inkOf(await dotsOf(paper));
    expect((bottom - top) / (right - left)).toBeCloseTo(1, 1);
  });

  it.each([
    ['ean13', '4006381333931', []],
    ['code39', 'A12', []],
    ['code128', 'ORDER-4711', ['code-narrowed']],
    ['pdf417', 'ORDER-4711', []],
  ] as const)('%s %s scans', async (symbology, data, codes) => {
    const paper = await print(u220, { type: 'barcode', symbology, data, hri: 'below' });
    expect(await scan(paper)).toMatchObject([{ text: data }]);
    expect(paper.codes).toEqual(codes);
  });

  it.each<Block>([
    { type: 'qr', data: 'x'.repeat(900) },
    { type: 'barcode', symbology: 'code128', data: 'A-LONG-ORDER-NUMBER-4711' },
  ])('a $type that its dots cannot hold is refused', async (block) => {
    await expect(print(u220, block)).rejects.toMatchObject({ code: 'code-too-wide' });
  });

  it('a code whose dots would spell a real-time command still scans', async () => {
    for (const data of ['\x10\x04\x01', 'x'.repeat(300), 'Борщ 宫保鸡丁']) {
      expect(await scan(await print(u220, { type: 'qr', data }))).toMatchObject([{ text: data }]);
    }
  });

  it('a long picture comes out dot for dot, with no seam', async () => {
    const isBlack = (x: number, y: number): boolean => x % 11 < 5 && (y < 200 || y >= 300);
    const image = await greyImage(100, 500, (x, y) => (isBlack(x, y) ? 0 : 255));
    const dots = await headDotsOf(await print(u220, { ...image, dither: 'threshold' }), u220);
    const expected = Bitmap.from(400, 900, (x, y) => x < 200 && isBlack(x >> 1, y / 1.8));
    expect(inkOf(dots)).toEqual(inkOf(expected));
  });

  it('a PDF is drawn in its dots, with a warning', async () => {
    const content = pdfText(10, 150, 'Table 12') + code('datamatrix', 'R-1042', 20, 40, 1.3 * MM);
    const paper = await print(u220, pdfBlock(pdfOf([{ width: 63 * MM, height: 170, content }])));
    expect(await scan(paper)).toMatchObject([{ text: 'R-1042' }]);
    expect(paper.codes).toEqual(['coarse-picture']);
    const { left, right, top, bottom } = inkOf(await dotsOf(paper), { top: 100 });
    expect((bottom - top) / (right - left)).toBeCloseTo(1, 1);
  });

  it('text that should be beside a code goes below it, with a warning', async () => {
    const paper = await print(u220, {
      type: 'qr',
      data: 'A1',
      beside: [{ type: 'text', text: 'Scan me' }],
    });
    expect([paper.lines.at(-1), paper.codes]).toEqual(['Scan me', ['text-moved-below']]);
  });
});

it('a raw job that was made for a thermal printer is sent as it is, with a warning', async () => {
  const send = (raw: string) => compileRaw(Buffer.from(raw, 'latin1'), { profile: u220 });
  const thermal = '\x1d!\x11Soup\n\x1dv0\x00\x01\x00\x01\x00\x00\n';
  expect(await send(thermal)).toEqual({
    bytes: Buffer.from(thermal, 'latin1'),
    warnings: [
      { code: 'unknown-command', message: expect.stringContaining('lacks GS !, GS v 0.') },
    ],
  });
  expect((await send('\x1b!\x30\x1br\x01Soup\n')).warnings).toEqual([]);
});
