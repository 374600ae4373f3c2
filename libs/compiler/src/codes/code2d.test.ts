import type { Block, BlockOf } from '@tearbar/document';
import { symbologies2d } from '@tearbar/escpos';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../compile';
import { dotsOf, everyProfile, inkOn, print, profileOf, scan, sent } from '../test-support';

const FORMATS = { pdf417: 'PDF417', datamatrix: 'DataMatrix', aztec: 'Aztec' };
const epson = profileOf('epson-tm-m30iii');
const narrow = profileOf('generic-58');

const code = (symbology, data: string | Uint8Array, more = {}): BlockOf<'barcode'> =>
  ({
    ...(symbology === 'qr' ? { type: 'qr' } : { type: 'barcode', symbology }),
    ...(typeof data === 'string'
      ? { data }
      : { data: Buffer.from(data).toString('base64'), encoding: 'base64' }),
    ...more,
  }) as BlockOf<'barcode'>;

const noise = (length: number) =>
  Uint8Array.from({ length }, (_, i) => 0x20 + ((i * i * 31 + i) % 224));
const scanned = async (paper) => (await scan(paper)).map(({ bytes }) => Buffer.from(bytes));

it.each(everyProfile)(
  'each kind scans on %s, and is native if the profile says so',
  async (_, profile) => {
    for (const symbology of symbologies2d) {
      const paper = await print(profile, code(symbology, 'Käse 4€ #1042'));
      expect(await scan(paper)).toMatchObject([
        { format: FORMATS[symbology], text: 'Käse 4€ #1042' },
      ]);
      expect(sent(paper, 'symbolPrint')).toHaveLength(profile.codes2d?.includes(symbology) ? 1 : 0);
    }
  },
);

describe.each(['qr', ...symbologies2d])('%s', (symbology) => {
  it('holds any bytes, native or drawn', async () => {
    const bytes = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 150, size: 'max' }),
      fc
        .stringMatching(/^[\dA-Za-z ^;\r\n\0é]{1,90}$/, { size: 'max' })
        .map((text) => Buffer.from(text, 'latin1')),
    );
    const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    await fc.assert(
      fc.asyncProperty(bytes, fc.constantFrom(epson, narrow), async (data, profile) => {
        const paper = await print(profile, code(symbology, data));
        expect(await scanned(paper)).toEqual([Buffer.from(data)]);
      }),
      {
        seed: Number(process.env.SEED ?? 2026),
        numRuns: Number(process.env.RUNS ?? 10),
        examples: [
          [everyByte, epson],
          [everyByte, narrow],
        ],
      },
    );
  });

  it('is drawn if its data holds a real-time command', async () => {
    const data = Buffer.from('a\x10\x14\x01\x00\x01b');
    const paper = await print(epson, code(symbology, data));
    expect([paper.drawerPulses, paper.lines]).toEqual([0, [expect.stringMatching(/^\[image /)]]);
    expect(await scanned(paper)).toEqual([data]);
  });

  it.each(['not base64!', 'QUJDR', 'QQ==QQ==', '=', ' '])('refuses %j as base64', async (data) => {
    await expect(print(epson, code(symbology, data, { encoding: 'base64' }))).rejects.toMatchObject(
      {
        code: 'invalid-barcode',
        faults: [{ pointer: '/blocks/0/data', message: 'The data is not base64.' }],
      },
    );
  });
});

describe.each(symbologies2d)('%s', (symbology) => {
  it('has the same dots native and drawn', async () => {
    const block = code(symbology, 'Order 1042 '.repeat(9), { width: 4, align: 'right' });
    const native = await print(epson, block);
    const drawn = await print({ ...epson, codes2d: [] }, block);
    expect([native, drawn].map((paper) => sent(paper, 'symbolPrint').length)).toEqual([1, 0]);
    expect((await dotsOf(native)).data).toEqual((await dotsOf(drawn)).data);
  });

  it('holds the 850 bytes of a fiscal stamp, on wide and narrow paper', async () => {
    for (const profile of [epson, narrow]) {
      const paper = await print(profile, code(symbology, noise(850)));
      expect(await scanned(paper)).toEqual([Buffer.from(noise(850))]);
      expect(paper.warnings).toEqual([]);
    }
  });

  it('is narrowed with a warning, and refused if no code holds the data', async () => {
    const paper = await print(narrow, code(symbology, 'x'.repeat(200), { width: 16 }));
    expect(await scan(paper)).toMatchObject([{ text: 'x'.repeat(200) }]);
    expect(paper.codes).toEqual(['code-narrowed']);
    await expect(print(epson, code(symbology, noise(2500)))).rejects.toMatchObject({
      code: 'invalid-barcode',
      message: expect.stringContaining('2500 bytes'),
    });
    await expect(
      print({ ...narrow, width: 96 }, code(symbology, noise(600))),
    ).rejects.toMatchObject({
      code: 'code-too-wide',
    });
  });
});

it('draws a Data Matrix or Aztec code whose data holds ESC', async () => {
  const paper = await print(epson, [code('datamatrix', '\x1b1A'), code('aztec', '\x1b1A')]);
  expect(sent(paper, 'symbolPrint')).toEqual([]);
});

it('gives a PDF417 its columns, row height and level', async () => {
  const block = code('pdf417', 'x'.repeat(40), { width: 2, columns: 4, rowHeight: 5, ecc: 4 });
  const { left, right, top, bottom } = await inkOn(epson, block);
  // 22 codewords of data and 32 of correction make 14 rows.
  expect([right - left, bottom - top]).toEqual([2 * (69 + 4 * 17), 14 * 5 * 2]);
  await expect(print(epson, code('pdf417', noise(400), { columns: 2 }))).rejects.toThrow(
    /more columns/,
  );
});

it('shows the data as text', async () => {
  const { lines } = await print(epson, code('aztec', 'A-17', { hri: 'below' }));
  expect(lines.map((line) => line.trim())).toEqual(['[aztec A-17]', 'A-17']);
});

it.each<[Block, string]>([
  [code('code128', Buffer.from('A')), 'encoding'],
  [code('code128', 'A', { width: 7 }), 'width'],
  [code('code128', 'A'.repeat(201)), 'data'],
  [code('datamatrix', 'A', { ecc: 5 }), 'ecc'],
  [code('pdf417', 'A', { ecc: 9 }), 'ecc'],
  [code('aztec', 'A', { ecc: 4 }), 'ecc'],
  [code('aztec', 'A', { columns: 4 }), 'columns'],
])('refuses a field that the symbology lacks: %#', async (block, field) => {
  await expect(compile({ blocks: [block] }, { profile: epson })).rejects.toMatchObject({
    code: 'invalid-document',
    faults: [{ pointer: `/blocks/0/${field}` }],
  });
});
