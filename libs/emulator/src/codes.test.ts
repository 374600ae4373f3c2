/** Every code is read back from the picture by ZXing, which shares nothing with the encoder. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Command, Symbology } from '@tearbar/escpos';
import { actionBytes, builtInProfiles, dialectOf, isStar } from '@tearbar/profiles';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { prepareZXingModule, readBarcodes, type ReadResult } from 'zxing-wasm/reader';
import { preview, type Preview } from './preview';
import { inkBox, print } from './test-support';

const wasm = readFileSync(
  createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'),
);
prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer } });

const EPSON = 'epson-tm-t20iii';

async function scan(paper: Preview): Promise<ReadResult[]> {
  expect(paper.problems).toEqual([]);
  const margin = { top: 40, bottom: 40, left: 40, right: 40, background: 'white' };
  const png = await sharp(await paper.png())
    .extend(margin)
    .png()
    .toBuffer();
  return readBarcodes(png, { textMode: 'Plain' });
}

const barcode = (symbology: Symbology, data: string): Command => ({
  name: 'barcode',
  symbology,
  data,
});
const NARROW: Command = { name: 'barcodeWidth', dots: 2 };

describe.each(builtInProfiles.filter((profile) => dialectOf(profile).commands.has('barcode')))(
  'barcodes on $id',
  (profile) => {
    const prefixed = profile.barcode.code128 === 'prefixed';
    test.each<[Symbology, string, string]>([
      // ZXing gives UPC as its 13 digits.
      ['upca', '03600029145', '0036000291452'],
      ['upce', '04210000526', '0042100005264'],
      ['ean13', '400638133393', '4006381333931'],
      ['ean8', '9638507', '96385074'],
      ['code39', 'AB-12', 'AB-12'],
      ['itf', '12345678', '12345678'],
      ['codabar', 'A40156B', 'A40156B'],
      ['code93', 'Tb-93', 'Tb-93'],
      ['code128', prefixed ? '{Ba{{{C\x0c\x22' : 'a{1234', 'a{1234'],
    ])('%s', async (symbology, data, text) => {
      const paper = await print(profile, NARROW, barcode(symbology, data));
      expect(await scan(paper)).toMatchObject([{ text }]);
    });
  },
);

const GTIN = '0109501101530003';

test.each<[string, Symbology, string, Partial<ReadResult>]>([
  [EPSON, 'code128', '{AA\t{Sb{Bc', { text: 'A\tbc', symbologyIdentifier: ']C0' }],
  [
    EPSON,
    'code128',
    '{C{1\x01\x09\x32\x0b\x01\x35\x00\x03',
    { text: GTIN, symbologyIdentifier: ']C1' },
  ],
  [EPSON, 'gs1-128', '(01)09501101530003', { text: GTIN, symbologyIdentifier: ']C1' }],
  ['bt-2', 'gs1-128', '10AB\xc12112', { text: '10AB\x1d2112', symbologyIdentifier: ']C1' }],
  ['bt-2', 'code128', '{B^FNC1', { text: '{B^FNC1' }],
  ['bt-2', 'upce', '425261', { text: '0042100005264' }],
  [EPSON, 'code39', '*AB*', { text: 'AB' }],
  [EPSON, 'itf', '123456789', { text: '12345678' }],
  [EPSON, 'databar', '0950110153000', { text: GTIN }],
  [EPSON, 'databar-limited', '0950110153000', { text: GTIN }],
  [EPSON, 'databar-expanded', '(01)09501101530003', { text: GTIN }],
])('%s reads %s %j', async (model, symbology, data, result) => {
  expect(await scan(await print(model, NARROW, barcode(symbology, data)))).toMatchObject([result]);
});

test.each<[string, Command, number]>([
  ['code set B is kept though C is shorter', barcode('code128', '{B1234'), 2 * (6 * 11 + 13)],
  ['code set C', barcode('code128', '{C\x0c\x22'), 2 * (4 * 11 + 13)],
  ['wide bars are 5 dots to 2', barcode('code39', 'A'), 3 * (3 * 5 + 6 * 2) + 2 * 2],
])('%s', async (_, command, width) => {
  const paper = await print(EPSON, NARROW, { name: 'barcodeHeight', dots: 40 }, command);
  expect(await inkBox(paper)).toEqual([0, 0, width, 40]);
});

test.each([
  ['above', 0, 28, 68],
  ['below', 0, 0, 68],
  ['both', 1, 21, 82],
] as const)('the readable line %s, in font %i', async (position, font, top, height) => {
  const paper = await print(
    EPSON,
    { name: 'barcodeHeight', dots: 40 },
    { name: 'hriPosition', position },
    { name: 'hriFont', font },
    barcode('code128', '{B  '),
  );
  expect((await inkBox(paper))[1]).toBe(top);
  expect((await sharp(await paper.png()).metadata()).height).toBe(height);
});

describe.each(builtInProfiles.filter((profile) => dialectOf(profile).commands.has('qrPrint')))(
  'QR on $id',
  (profile) => {
    test.each([
      ['L', 'https://example.com/o/1042'],
      ['H', '宫保鸡丁 Борщ'],
      ['M', 'x'.repeat(340)],
    ] as const)('level %s', async (level, text) => {
      const data = new TextEncoder().encode(text);
      const paper = await print(
        profile,
        { name: 'qrEcc', level },
        { name: 'qrStore', data },
        { name: 'qrPrint' },
      );
      expect(await scan(paper)).toMatchObject([{ bytes: data, ecLevel: level }]);
      expect(paper.text).toBe(`[qr ${text}]\n`);
    });
  },
);

test('a QR code has its module size and alignment, and one too wide is skipped', async () => {
  const qr = (text: string): Promise<Preview> =>
    print(
      EPSON,
      '1B 61 01',
      { name: 'qrSize', dots: 16 },
      { name: 'qrStore', data: Buffer.from(text) },
      { name: 'qrPrint' },
    );
  expect(await inkBox(await qr('ABC'))).toEqual([120, 0, 336, 336]);
  expect(await qr('x'.repeat(100))).toMatchObject({
    text: '',
    problems: [expect.stringContaining('592 dots wide')],
  });
});

test.each(['pdf417', 'aztec', 'datamatrix'] as const)('%s', async (symbol) => {
  const text = 'Order 1042 '.repeat(25);
  const data = Buffer.from(text);
  const paper = await print(
    EPSON,
    { name: 'symbolStore', symbol, data },
    { name: 'symbolPrint', symbol },
  );
  expect(await scan(paper)).toMatchObject([{ text }]);
});

describe('the test page', () => {
  const SAMPLES = [
    ...['Ж Cyrillic Zhe', 'λ Greek lambda', 'ש Hebrew shin', 'ğ g with breve', 'ł l with stroke'],
    ...['ā a with macron', '€ euro sign', 'ø o with stroke', 'ã a with tilde', 'é e with acute'],
    '中 a box with a stroke',
  ];

  // A Star's page is drawn by the compiler, and tested there.
  test.each(builtInProfiles.filter((each) => !isStar(each)))(
    'of $id comes out right on it',
    async (profile) => {
      const paper = await preview(actionBytes({ type: 'test-page' }, profile), profile);
      const codes = ['barcode', 'qrPrint'].filter((name) =>
        profile.commands.includes(name as never),
      );
      expect((await scan(paper)).map(({ text }) => text)).toEqual(codes.map(() => 'TEST'));
      expect(paper.text).toMatch(new RegExp(`^.{${Math.floor(profile.width / 12) - 1}}\\|$`, 'm'));
      // Every sample names its character, so that a wrong page or encoding shows.
      const samples = paper.text.match(/^(Page \d+|[\w-]+): . .+$/gmu) ?? [];
      expect(samples.length).toBeGreaterThan(0);
      for (const sample of samples) expect(SAMPLES).toContain(sample.replace(/^.*?: /, ''));
      expect(paper.tickets).toMatchObject([
        { text: expect.stringMatching(/below this line.\n+$/) },
      ]);
    },
  );

  test('shows a profile that does not fit', async () => {
    const [printer, guess] = ['se-20', 'mediapos-80'].map((id) =>
      builtInProfiles.find((each) => each.id === id)!,
    );
    const { text } = await preview(actionBytes({ type: 'test-page' }, guess!), printer!);
    expect(text).toMatch(/^\|A 48 -+\n-+\|$/m);
    expect(text).toMatch(/Page 17: [^Ж] Cyrillic Zhe/);
  });
});
