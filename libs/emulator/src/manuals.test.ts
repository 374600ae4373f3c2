/** The examples in the printers' manuals. Where a scan has lost bytes, the definition supplies them. */
import { describe, expect, test } from 'vitest';
import { dotsOf, inkBox, print } from './test-support';

const LINE = '30 31 32 0D 0A';
/** "012ABC" and the name of a company in Xiamen. */
const MIXED = '1C 26 30 31 32 41 42 43 CFC3C3C5BFAAB4CFB5E7D7D3';
const MIXED_TEXT = '012ABC厦门开聪电子\n';
const CHINESE = 'B0 AE CE D2 D6 D0 BB AA';
const HIGH_BYTES = Buffer.from(Array.from({ length: 128 }, (_, i) => 128 + i)).toString('hex');

async function check(model: string, hex: string, text: unknown, height?: number): Promise<void> {
  const paper = await print(model, hex);
  expect(paper).toMatchObject({ text, problems: [] });
  if (height) expect((await dotsOf(paper)).height).toBe(height);
}

describe.each(['se-20', 'bt-2'])('in both the se-20 and bt-2 manuals, on %s', (model) => {
  test.each<[string, string, unknown, number?]>([
    ['ESC J', '1B 40 30 31 32 1B 4A 10', '012\n', 24],
    ['ESC d', '1B 40 30 31 32 1B 64 01', '012\n', 33],
    ['ESC 3', `1B 40 1B 33 30 ${LINE} ${LINE} 1B 32 ${LINE} ${LINE}`, '012\n'.repeat(4), 162],
    [
      'ESC a',
      `1B 40 1B 61 02 ${LINE} 1B 40 1B 61 01 ${LINE} 1B 40 1B 61 00 ${LINE}`,
      `${' '.repeat(29)}012\n${' '.repeat(15)}012\n012\n`,
    ],
    [
      'FS &',
      '1B 40 1C 26 B0 AE C9 CF D7 D4 BC BA 0D 0A 1C 2E B0 AE C9 CF D7 D4 BC BA 0D 0A',
      '爱上自己\n░«╔╧╫╘╝║\n',
    ],
    [
      'ESC t',
      `1B 40 1C 2E 1B 74 00 ${HIGH_BYTES} 0D 0A`,
      expect.stringMatching(/^Çüéâ.{28}\náíóú/),
      132,
    ],
    ['ESC *', `1B 40 1B 2A 00 0C 00 ${'FF'.repeat(12)} 1B 33 00 0A`, '[image 24x24]\n', 24],
    ['GS *', `1B 40 1D 2A 0A 08 ${'FF'.repeat(640)} 1D 2F 03`, '[image 160x128]\n', 128],
    ['FS q', `1B 40 1C 71 01 03 00 03 00 ${'FF'.repeat(72)} 1C 70 01 00`, '[image 24x24]\n'],
    ['DLE EOT', '10 04 01 10 04 02 10 04 03 10 04 04', ''],
    ['DC2 T', '1B 40 12 54', expect.stringContaining(`Model: ${model.toUpperCase()}`)],
  ])('%s', (_, ...example) => check(model, ...example));

  test('ESC !: the bits that change the print', async () => {
    const picture = async (bits: number): Promise<Buffer> =>
      (await print(model, `1B 40 1B 21 ${bits.toString(16).padStart(2, '0')} ${LINE}`)).png();
    const plain = await picture(0);
    const active: number[] = [];
    for (let bit = 0; bit < 8; bit++) if (!plain.equals(await picture(1 << bit))) active.push(bit);
    expect(active).toEqual(model === 'se-20' ? [0, 1, 2, 3, 4, 5, 6] : [0, 3, 4, 5, 7]);
  });

  test('ESC -, GS B and ESC V', async () => {
    const box = async (mode: string): Promise<number[]> =>
      inkBox(await print(model, `1B 40 ${mode} 20 20 20 0D 0A`));
    expect(await box('1B 2D 01')).toEqual([0, 23, 36, 1]);
    expect(await box('1B 2D 02')).toEqual([0, 22, 36, 2]);
    expect(await box('1B 2D 00')).toEqual([]);
    expect(await box('1D 42 01')).toEqual([0, 0, 36, 24]);
    expect(await box('1D 42 01 1B 56 01')).toEqual([0, 0, 72, 12]);
  });
});

describe('se-20', () => {
  test.each<[string, string, unknown, number?]>([
    [
      'LF',
      `1B 40 ${MIXED} 0D 0A 1B 4A 10 1B 40 ${MIXED} 0D 0A 1B 4A 30`,
      MIXED_TEXT.repeat(2),
      130,
    ],
    [
      'ESC d',
      `1B 40 ${MIXED} 1B 64 02 1B 40 ${MIXED} 1B 64 00`,
      `${MIXED_TEXT}\n${MIXED_TEXT}`,
      90,
    ],
    ['ESC $', `1B 40 1B 24 20 00 ${MIXED} 0D 0A ${MIXED} 0D 0A`, `   ${MIXED_TEXT}${MIXED_TEXT}`],
    ['GS L', `1B 40 1D 4C 50 00 ${MIXED} 0D 0A ${MIXED} 0D 0A`, `       ${MIXED_TEXT}`.repeat(2)],
    [
      'GS P',
      `1D 50 C8 C8 1B 4C 1B 57 30 00 00 00 78 00 30 00 1B 33 18 ${'30 31 32'.repeat(15)} 0C`,
      '0120120120\n1201201201\n',
      48,
    ],
    ['GS !', `1B 40 1C 26 1D 21 11 30 31 32 ${CHINESE} 0D 0A`, '012爱我中华\n', 48],
    [
      'ESC %',
      `1B 40 1B 26 03 20 20 0C 0F 03 00 30 80 00 40 40 20 80 40 10 80 40 10 80 20 10 80 20 10
       40 20 20 30 10 C0 0C 00 00 00 00 00 00 00 00 1B 25 01 20 0D 0A 1B 3F 20 30 20 30 20 0D 0A`,
      '▒\n0 0\n',
    ],
    [
      'ESC R',
      '1B 40 1C 26 B5 C2 B9 FA 0D 0A 1B 40 1B 52 02 7B 23 24 40 5B 5C 5C 5D 5E 60 7B 7C 7D 7E 7D 0D 0A',
      '德国\nä#$§ÄÖÖÜ^`äöüßü\n',
    ],
    [
      'ESC D',
      `1B 40 1C 26 1B 44 10 18 00 B1 E0 BA C5 09 C3 FB B3 C6 09 BC DB B8 F1 28 D4 AA 29 0D 0A
       1B 44 10 18 00 31 09 B0 D7 B2 CB 09 31 2E 35 0D 0A`,
      '编号            名称    价格(元)\n1               白菜    1.5\n',
    ],
    ['CODE93', '1D 6B 48 07 43 6F 64 65 0D 39 33', '[code93 Code\\x0d93]\n'],
    [
      'CODE128',
      '1B 40 1D 48 02 1D 68 64 1D 77 03 1D 6B 49 0A 7B 42 4E 6F 2E 7B 43 0C 22 38',
      '[code128 No.123456]\n',
    ],
    [
      'GS k',
      `1D 6B 00 30 31 32 33 34 35 36 37 38 39 31 00
       1D 6B 02 30 31 32 33 34 35 36 37 38 39 31 32 00
       1D 6B 05 30 31 32 33 34 35 36 37 38 39 31 32 00
       1D 6B 46 09 30 31 32 33 34 35 36 30 30
       1D 6B 48 0B 32 33 34 35 36 41 42 2E 2F 2B 2C`,
      '[upca 012345678912]\n[ean13 0123456789128]\n[itf 012345678912]\n[itf 01234560]\n[code93 23456AB./+,]\n',
    ],
    [
      'QR',
      `1B 40 1D 28 6B 03 00 31 43 03 1D 28 6B 03 00 31 45 30 1D 28 6B 06 00 31 50 30 41 42 43
       1B 61 01 1D 28 6B 03 00 31 52 30 1D 28 6B 03 00 31 51 30`,
      '[qr ABC]\n',
      63,
    ],
    ['GS a', '1D 61 08', ''],
    ['ESC 7', '1B 40 1B 37 09 A0 02 12 54', expect.stringContaining('80 dots, 1600 us')],
  ])('%s', (_, ...example) => check('se-20', ...example));

  test.each([
    [0, 36, 24],
    [1, 27, 24],
    [2, 27, 17],
    [3, 24, 16],
    [4, 48, 18],
  ])('ESC M %i', async (font, ...size) => {
    const paper = await print('se-20', `1B 40 1D 42 01 1B 4D 0${font} ${LINE}`);
    expect(await inkBox(paper)).toEqual([0, 0, ...size]);
  });
});

describe('bt-2', () => {
  test.each<[string, string, unknown, number?]>([
    ['ESC $', `1B 40 1B 24 08 00 ${LINE} ${LINE}`, ' 012\n012\n'],
    ['GS L', `1B 40 1D 4C 08 00 ${LINE} ${LINE}`, ' 012\n 012\n'],
    [
      'ESC &',
      `1B 40 1B 26 02 20 20 06 ${'FF'.repeat(12)} 1B 25 01 20 20 0D 0A 1B 3F 20 30 20 30 20 0D 0A`,
      '▒▒\n0 0\n',
    ],
    ['GS v 0', `1B 40 1D 76 30 00 03 00 09 00 ${'FF'.repeat(27)}`, '[image 24x9]\n', 9],
    [
      'GS k',
      `1B 40 1D 48 02 1D 6B 41 0C 31 32 33 34 35 36 37 38 39 30 31 32
       1D 6B 42 0C 30 32 33 34 35 36 30 30 30 30 38 39
       1D 6B 43 0C 30 32 33 34 35 36 30 30 30 30 38 39
       1D 6B 44 08 30 32 33 34 35 36 30 30  1D 6B 45 08 30 32 33 34 35 36 30 30
       1D 6B 46 08 30 32 33 34 35 36 30 30  1D 6B 47 08 41 32 33 34 35 36 30 41
       1D 6B 48 08 41 30 32 33 34 35 36 41  1D 6B 49 08 41 30 32 33 34 35 36 41`,
      [
        'upca 123456789012',
        'upce 02345680',
        'ean13 0234560000891',
        'ean8 02345604',
        'code39 02345600',
        'itf 02345600',
        'codabar A234560A',
        'code93 A023456A',
        'code128 A023456A',
      ]
        .map((code) => `[${code}]\n`)
        .join(''),
    ],
    // Version 8 is 49 modules.
    ['GS k 97', '1B 40 1D 6B 61 08 02 08 00 30 31 32 33 34 35 36 37', '[qr 01234567]\n', 147],
  ])('%s', (_, ...example) => check('bt-2', ...example));

  test('ESC D', async () => {
    const paper = await print(
      'bt-2',
      '1D 42 01 1B 44 04 06 08 0A 00 09 30 09 31 09 32 09 33 0D 0A',
    );
    expect(await inkBox(paper)).toEqual([32, 0, 60, 24]);
  });
});

describe('mediapos-80', () => {
  test.each<[string, string, unknown]>([
    ['CODE93', '1D 6B 48 07 43 6F 64 65 0D 39 33', '[code93 Code\\x0d93]\n'],
    ['CODE128', '1D 6B 49 0A 7B 42 4E 6F 2E 7B 43 0C 22 38', '[code128 No.123456]\n'],
    ['GS ( E', '1D 28 45 09 00 0B 01 22 35 37 36 30 30 22', ''],
  ])('%s', (_, ...example) => check('mediapos-80', ...example));

  test('a margin of 20 is 16 for GS v 0', async () => {
    const paper = await print('mediapos-80', '1D 4C 14 00 1D 76 30 00 01 00 01 00 FF');
    expect(await inkBox(paper)).toEqual([16, 0, 8, 1]);
  });
});

test('generic-cjk-80 cuts and opens its drawer', async () => {
  const paper = await print('generic-cjk-80', '1D 56 42 00 1D 56 41 00 10 14 00 00 00');
  expect(paper).toMatchObject({ text: '[cut]\n[cut]\n', drawerPulses: 1, problems: [] });
});
