import { applyOverrides, type ProfileOverrides } from '@tearbar/profiles';
import { describe, expect, test } from 'vitest';
import { Bench, dotsOf, inkBox, print, profileOf } from './test-support';

const EPSON = 'epson-tm-t20iii';
/** Two spaces in white on black, which show their cells whatever the font. */
const CELLS = '1D 42 01 20 20';
const WIDE_SPACE = '1D 42 01 A1 A1';
const DOT = '1D 76 30 00 01 00 01 00 80';

describe('where the ink goes', () => {
  test.each<[string, string, string, number[]]>([
    ['a cell', EPSON, `${CELLS} 0A`, [0, 0, 24, 24]],
    ['font B', EPSON, `1B 4D 01 ${CELLS} 0A`, [0, 0, 18, 17]],
    ['GS !', EPSON, `1D 21 21 ${CELLS} 0A`, [0, 0, 72, 48]],
    ['ESC ! after GS !', EPSON, `1D 21 77 1B 21 10 ${CELLS} 0A`, [0, 0, 24, 48]],
    ['spacing, which is enlarged', EPSON, `1B 20 03 1D 21 10 ${CELLS} 0A`, [0, 0, 60, 24]],
    ['sizes on one baseline', EPSON, `1D 21 01 20 1D 21 00 ${CELLS} 0A`, [12, 24, 24, 24]],
    ['a turn, which swaps the sizes', EPSON, `1B 56 01 1D 21 10 ${CELLS} 0A`, [0, 0, 48, 24]],
    ['upside down', EPSON, `1B 7B 01 1D 4C 10 00 ${CELLS} 0A`, [536, 0, 24, 24]],
    [
      'centred in the area',
      EPSON,
      `1D 4C 64 00 1D 57 64 00 1B 61 01 ${CELLS} 0A`,
      [138, 0, 24, 24],
    ],
    [
      'an area past the edge',
      EPSON,
      `1D 4C 64 00 1D 57 FF 7F 1B 61 02 ${CELLS} 0A`,
      [552, 0, 24, 24],
    ],
    ['a margin past the edge', EPSON, '1D 4C FF 7F 1D 42 01 20 0A', [564, 0, 12, 24]],
    ['moves both ways', EPSON, `1B 24 64 00 1B 5C F6 FF ${CELLS} 0A`, [90, 0, 24, 24]],
    ['a default tab, not underlined', EPSON, '1B 2D 01 09 20 0A', [96, 23, 12, 1]],
    [
      'tab stops keep their width',
      EPSON,
      `1D 21 10 1B 44 02 00 1D 21 00 09 ${CELLS} 0A`,
      [48, 0, 24, 24],
    ],
    ['tab stops in 8 dots', 'bt-2', `1B 44 02 00 09 ${CELLS} 0A`, [16, 0, 24, 24]],
    ['a tab with no stops', 'bt-2', `09 ${CELLS} 0A`, [0, 33, 24, 24]],
    ['a tab with no stops', 'se-20', `09 ${CELLS} 0A`, [0, 0, 24, 24]],
    ['CR overprints', 'bt-2', `${CELLS} 0D ${CELLS} 0A`, [0, 0, 24, 24]],
    ['CR does nothing', 'se-20', `${CELLS} 0D ${CELLS} 0A`, [0, 0, 48, 24]],
    ['half-dot feeds', 'wp-k617', `1B 4A 65 ${DOT}`, [0, 50, 1, 1]],
    ['GS P', 'wp-k617', `1D 50 5A B4 1B 4A 0A 1D 4C 0A 00 ${DOT}`, [20, 10, 1, 1]],
    ['no feed past 40 inches', 'mediapos-80', `1B 33 FF 1B 64 FF ${DOT}`, [0, 8120, 1, 1]],
    ['paper pulled back', 'mediapos-80', `1B 4A 64 1B 6A 28 ${DOT}`, [0, 60, 1, 1]],
    ['the kept underline thickness', EPSON, '1B 2D 02 1B 2D 00 1B 21 80 20 0A', [0, 22, 12, 2]],
    ['bit 1 alone is no underline', 'wp-k617', '1B 2D 02 20 1B 2D 03 20 0A', [12, 22, 12, 2]],
    ['a double-byte cell', 'generic-cjk-80', `${WIDE_SPACE} 0A`, [0, 0, 24, 24]],
    ['ESC ! leaves it alone', 'generic-cjk-80', `1B 21 30 ${WIDE_SPACE} 0A`, [0, 0, 24, 24]],
    ['ESC ! enlarges it', 'se-20', `1C 26 1B 21 30 ${WIDE_SPACE} 0A`, [0, 0, 48, 48]],
    ['FS ! and FS S', 'generic-cjk-80', `1C 21 04 1C 53 01 02 ${WIDE_SPACE} 0A`, [0, 0, 54, 24]],
    ['FS W', 'generic-cjk-80', `1C 57 01 ${WIDE_SPACE} 0A`, [0, 0, 48, 48]],
    ['FS -', 'generic-cjk-80', '1C 2D 02 20 A1 A1 0A', [12, 22, 24, 2]],
    ['a user character', EPSON, '1B 26 03 41 41 02 00 00 00 01 80 00 1B 25 01 41 0A', [1, 7, 1, 2]],
    ['bold', EPSON, '1B 26 03 41 41 01 80 00 00 1B 25 01 1B 45 01 41 0A', [0, 0, 2, 1]],
    ['double strike', EPSON, '1B 26 03 41 41 01 80 00 00 1B 25 01 1B 47 01 41 0A', [0, 0, 2, 1]],
    ['8-dot single density', EPSON, '1B 2A 00 02 00 00 40 0A', [2, 3, 2, 3]],
    ['24-dot double density', EPSON, '1B 2A 21 01 00 00 00 01 0A', [0, 23, 1, 1]],
    ['a doubled raster', EPSON, '1B 61 02 1D 76 30 03 01 00 02 00 00 01', [574, 2, 2, 2]],
    ['a raster stays upright', EPSON, `1B 7B 01 ${DOT}`, [0, 0, 1, 1]],
    ['a downloaded picture', EPSON, `1D 2A 01 01 00 20 ${'00'.repeat(6)} 1D 2F 01`, [2, 2, 2, 1]],
    [
      'graphics',
      EPSON,
      '1D 28 4C 0B 00 30 70 30 02 01 31 03 00 01 00 3F 1D 28 4C 02 00 30 32',
      [4, 0, 2, 1],
    ],
    [
      'a page',
      EPSON,
      `1B 4C 1B 57 64 00 14 00 64 00 C8 00 1D 24 64 00 ${CELLS} 0C`,
      [100, 36, 24, 24],
    ],
    [
      'a turned page',
      EPSON,
      `1B 4C 1B 57 00 00 00 00 64 00 C8 00 1B 54 03 1D 42 01 20 0C`,
      [76, 0, 24, 12],
    ],
    [
      'a page printed twice',
      EPSON,
      `1B 4C 1B 57 00 00 00 00 64 00 C8 00 ${CELLS} 1B 0C 0C`,
      [0, 0, 24, 124],
    ],
    ['a cleared page', EPSON, `1B 4C ${CELLS} 18 0C`, []],
    ['a page left unprinted', EPSON, `1B 4C ${CELLS} 1B 53 0A`, []],
  ])('%s (%s)', async (_, model, hex, box) => {
    const paper = await print(model, hex);
    expect(paper.problems).toEqual([]);
    expect(await inkBox(paper)).toEqual(box);
  });

  test.each([
    [1, [23, 0, 1, 1]],
    [2, [11, 23, 1, 1]],
    [3, [0, 11, 1, 1]],
  ])('ESC V %i turns clockwise', async (turns, box) => {
    const profile = { ...profileOf(EPSON), text: { ...profileOf(EPSON).text, maxTurns: 3 } };
    const corner = '1B 26 03 41 41 01 80 00 00 1B 25 01';
    expect(await inkBox(await print(profile, corner, { name: 'rotate', turns }, '41 0A'))).toEqual(
      box,
    );
  });

  test('a picture is drawn dot for dot, and its bands join', async () => {
    const data = Uint8Array.from({ length: 72 * 20 }, (_, i) => ((i * 37) % 251) | 1);
    const band = (from: number) =>
      ({
        name: 'rasterImage',
        scale: 'normal',
        widthBytes: 72,
        height: 10,
        data: data.subarray(72 * from, 72 * (from + 10)),
      }) as const;
    const paper = await print(EPSON, band(0), band(10));
    expect(paper.text).toBe('[image 576x20]\n');
    expect((await dotsOf(paper)).data).toEqual(data);
  });

  test('smoothing changes enlarged characters', async () => {
    const picture = async (on: boolean): Promise<Buffer> =>
      (await print('wp-k617', { name: 'smoothing', on }, '1D 21 33 "S" 0A')).png();
    expect((await picture(true)).equals(await picture(false))).toBe(false);
  });

  test('rule characters join, and no letter is blank or the same as another', async () => {
    const rule = await dotsOf(await print(EPSON, `${'C4'.repeat(48)} 0A`));
    expect(Buffer.from(rule.data).includes(Buffer.alloc(72, 0xff))).toBe(true);
    const letters = ['20', '41', '1B 74 11 86', '1B 74 21 83', '1B 74 0F EB', '1B 74 0F EC'].concat(
      '1B 74 0F F9',
      '1B 74 2A F1',
      '1B 74 01 B1',
      '1C 26 B0 AE',
      '1C 26 C9 CF',
    );
    const pictures = await Promise.all(
      letters.map(async (hex) => (await (await print('se-20', hex, '0A')).png()).toString('hex')),
    );
    expect(new Set(pictures).size).toBe(letters.length);
  });
});

describe('what the bytes mean', () => {
  test.each<[string, ProfileOverrides, string, string]>([
    ['se-20', {}, '1B 74 11 C1', 'Α'],
    ['wp-k617', {}, '1B 74 11 81', 'Б'],
    ['mediapos-80', {}, '1B 74 11 81 AE E0 E9', '伄嚅'],
    ['mediapos-80', {}, '1C 2E 1B 74 11 81 AE E0 E9', 'Борщ'],
    ['mediapos-80', {}, '1C 2E 1B 40 D6 D0', '中'],
    ['mediapos-80', {}, '1B 4E 08 00 1B 40 82', 'é'],
    ['mediapos-80', {}, '1B 4E 09 01 1C 2E A4 A4', '中'],
    ['mediapos-80', { doubleByte: 'big5' }, '1C 2E A4 A4', '中'],
    ['generic-cjk-80', {}, 'D6 D0 1C 43 01 A4 A4 1C 43 02 C7 D1', '中中한'],
    ['wp-k617', { doubleByte: 'euc-kr' }, 'C7 D1 1C 2E 82', '한é'],
    ['wp-k617', { doubleByte: 'shift_jis' }, '82 1C 43 01 1C 2E 92 86 B1 1C 43 00 82', 'é中ｱé'],
    ['wp-k617', { doubleByte: 'shift_jis' }, '1C 26 43 66 24 22 1C 2E 43', '中あC'],
    [EPSON, {}, '1B 52 03 23 1B 52 08 5C', '£¥'],
    [EPSON, {}, '"lost" 1B 40 "kept"', 'kept'],
    ['wp-k617-58', {}, `"${'x'.repeat(29)}"`, `${'x'.repeat(28)}\nx`],
    ['mediapos-80', {}, `1B 4E 0A 01 1B 40 "${'x'.repeat(37)}"`, `${'x'.repeat(36)}\nx`],
    [EPSON, {}, `"${'x'.repeat(48)}"`, 'x'.repeat(48)],
    [EPSON, {}, `"${'x'.repeat(48)}" 09 "y"`, `${'x'.repeat(48)}\n        y`],
    [EPSON, {}, '"a" 1B 2A 21 18 00 ' + '00'.repeat(72) + '"b"', 'a▒▒b'],
    [EPSON, {}, '1B 26 03 41 41 00 1B 25 01 "A" 1B 4D 01 "A"', '▒A'],
    [EPSON, {}, `1B 26 03 41 41 00 1B 25 01 1D 2A 01 01 ${'00'.repeat(8)} "A"`, 'A'],
  ])('%s %j: %s', async (model, overrides, hex, text) => {
    const paper = await print(applyOverrides(profileOf(model), overrides), hex, '0A');
    expect(paper).toMatchObject({ text: `${text}\n`, problems: [] });
  });

  test('stored settings outlive ESC @', async () => {
    const bench = new Bench('mediapos-80');
    await bench.send(
      '1B FD 03  1B 4E 03 00  1B 4E 07 01',
      { name: 'baudRate', baud: 9600 },
      '1B 40',
    );
    const stored = { density: 3, partialCut: false, blackMark: true, baud: 9600 };
    expect(bench.printer.settings).toMatchObject(stored);
  });

  test('pulses and beeps are counted', async () => {
    const paper = await print(EPSON, '1B 70 00 01 01  10 14 01 00 01  1B 28 41 03 00 61 01 01');
    expect(paper).toMatchObject({ drawerPulses: 2, beeps: 1 });
  });
});

describe('cuts', () => {
  const lines = '"1" 0A "2" 0A "3" 0A "4" 0A "5" 0A';

  test.each([
    ['GS V 66 feeds the last line past the cutter', '1D 56 42 00', ['1\n2\n3\n4\n5\n']],
    ['GS V 1 leaves the last lines for the next ticket', '1D 56 01', ['1\n', '2\n3\n4\n5\n']],
    ['ESC m after a long enough feed', '1B 4A 78 1B 6D', ['1\n2\n3\n4\n5\n']],
    ['ESC i after too short a feed', '1B 4A 64 1B 69', ['1\n2\n3\n4\n', '5\n']],
  ])('%s', async (_, cut, texts) => {
    const { tickets } = await print('mediapos-80', lines, cut);
    expect(tickets).toEqual(texts.map((text, i) => ({ text, cut: i === 0 })));
  });

  test('a cut goes through a picture that has not passed the cutter', async () => {
    const paper = await print(EPSON, `1D 76 30 00 01 00 2C 01 ${'FF'.repeat(300)} 1D 56 00`);
    const boxes = [0, 1].map((index) => inkBox({ png: () => paper.png(index) }));
    expect(await Promise.all(boxes)).toEqual([
      [0, 0, 8, 180],
      [0, 0, 8, 120],
    ]);
  });

  test('a picture shows one ticket or all', async () => {
    const paper = await print(EPSON, '"1" 0A 1D 56 42 14 "2" 0A "3" 0A');
    const heights = [0, -1, undefined].map(
      async (index) => (await dotsOf({ png: () => paper.png(index) })).height,
    );
    expect(await Promise.all(heights)).toEqual([40, 60, 133]);
    await expect(paper.png(2)).rejects.toThrow('There is no ticket 2: the paper has 2.');
  });
});

describe('problems', () => {
  const EAN = '1D 6B 44 07 "1234567"';

  test.each<[string, string, string, RegExp]>([
    ['se-20', '1B 45 31 "a" 0A', '1a\n', /^byte 0, ESC E: se-20 has no such command/],
    ['bt-2', '"a" 0A 1D 56 42 00', 'a\n', /^byte 2, GS V: bt-2 has no/],
    ['wp-k617', '"a" 0D 0A', 'a\n', /CR: wp-k617 has no/],
    [EPSON, '1B 01 "a" 0A', 'a\n', /1B 01: .* has no/],
    [EPSON, '1D 21 88 "a" 0A', 'a\n', /GS !: ignored as width is 9/],
    [EPSON, '1B 2A 07 "ab" 0A', 'ab\n', /ESC \*: ignored as mode is 7/],
    [EPSON, '1B 24 FF 7F "a" 0A', 'a\n', /outside the print area/],
    [EPSON, '"a" 1B 61 02 "b" 0A', 'ab\n', /ESC a: ignored in the middle of a line/],
    [EPSON, '"a" 1D 56 42 00 0A', 'a\n', /GS V: ignored in the middle/],
    [EPSON, `"a" ${DOT} 0A`, 'a\n', /GS v 0: ignored in the middle/],
    [EPSON, `"a" ${EAN} 0A`, 'a1234567\n', /GS k: ignored in the middle/],
    [EPSON, '1D 6B 44 07 "12x4567" 0A', '4567\n', /cannot take "x"/],
    [EPSON, '1D 6B 44 08 "12345678"', '[ean8 12345670]\n', /wrong check digit/],
    ['wp-k617-58', `1D 77 06 ${EAN}`, '', /402 dots wide, and there is room for 340/],
    ['generic-cjk-80', '1D 6B 45 0D "1234567890123"', '', /too many characters/],
    [EPSON, '1D 28 6B 03 00 31 51 30', '', /no data is stored/],
    [EPSON, '1C 70 01 00', '', /no such picture/],
    [EPSON, `1D 76 30 00 49 00 01 00 ${'FF'.repeat(73)}`, '[image 576x1]\n', /cut off at 576/],
    [EPSON, '1D 76 30 00 03 00 01 00 10 04 01', '[image 24x1]\n', /GS v 0: .*real-time/],
    [EPSON, '1B 74 FF 80 0A', '\ufffd\n', /no table .* 255/],
    ['bt-2', '1C 26 8C 6D 0A', '\ufffd\n', /gb2312 has no character 8c6d/],
    ['mediapos-80', '"a" E9 0A', 'a\n', /middle of a double-byte character/],
    [EPSON, '"a" 0A 1D 76 30 00', 'a\n', /byte 2, 1D 76 30 00: the data ends/],
    [EPSON, '"a"', '', /never printed/],
  ])('%s: %s', async (model, hex, text, problem) => {
    const paper = await print(model, hex);
    expect(paper.text).toBe(text);
    expect(paper.problems[0]).toMatch(problem);
  });

  test.each(['1D 6B 44 07 "123456x"', `1D 57 10 00 ${EAN}`])('%s only feeds', async (barcode) => {
    const paper = await print(EPSON, '1D 68 32', barcode, DOT);
    expect(await inkBox(paper)).toEqual([0, 50, 1, 1]);
  });

  test('a printer lists the commands that it does not know', async () => {
    const bench = new Bench('mediapos-80');
    await bench.send('1D 42 00 1B 40 1D 61 00');
    expect(bench.printer.unknownCommands).toEqual(['GS B', 'GS a']);
  });
});
