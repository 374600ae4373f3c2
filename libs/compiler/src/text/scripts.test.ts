import type { Block, BlockOf } from '@tearbar/document';
import { applyOverrides } from '@tearbar/profiles';
import { describe, expect, it } from 'vitest';
import type { Bitmap } from '../bitmap';
import {
  dotsOf,
  everyProfile,
  inkOf,
  inkOn,
  print,
  profileOf,
  sent,
  thermalProfiles,
} from '../test-support';

const text = (text: string, style: Partial<BlockOf<'text'>> = {}): Block => ({
  type: 'text',
  text,
  ...style,
});

const priced = (...names: string[]): Block => ({
  type: 'table',
  columns: [{ width: '*' }, { width: 8, align: 'right' }],
  rows: names.map((name) => [name, '12.50']),
});

/** The stretches of inked columns, between blank ones. */
function strokes(dots: Bitmap): number {
  const inked = (x: number): boolean => inkOf(dots, { left: x, right: x + 1 }).count > 0;
  return Array.from({ length: dots.width }).filter((_, x) => inked(x) && !inked(x - 1)).length;
}

describe.each(thermalProfiles)('on %s', (_, profile) => {
  const hasOnlyLowPages = Object.keys(profile.codePages).every((page) => Number(page) <= 5);
  const hasCodePages = Object.keys(profile.codePages).length > 0;

  /** Each row's price has the very dots of the first row's. */
  async function expectPricesInLine(...names: string[]): Promise<string[]> {
    const paper = await print(profile, priced('Tea', ...names));
    const dots = await dotsOf(paper);
    const { lineSpacing, width } = profile;
    const prices = ['Tea', ...names].map((_, row) => {
      const top = row * lineSpacing;
      const ink = inkOf(dots, { top, bottom: top + lineSpacing, left: width - 80 });
      return { ...ink, top: ink.top - top, bottom: ink.bottom - top };
    });
    expect(prices[0]!.count).toBeGreaterThan(0);
    expect(prices).toEqual(prices.map(() => prices[0]));
    expect(paper.warnings).toEqual([]);
    expect(paper.text).not.toContain('?');
    return paper.lines.slice(1);
  }

  it('Käse 4€ reads as that, from code pages if there are any', async () => {
    const paper = await print(profile, text('Käse 4€'));
    const fromPages = hasOnlyLowPages ? 'Käse 4▒' : 'Käse 4€';
    expect(paper.lines).toEqual([hasCodePages ? fromPages : 'K▒se 4▒']);
    expect(paper.warnings).toEqual([]);
  });

  it('Борщ is Cyrillic, not Chinese, and four characters wide', async () => {
    const paper = await print(profile, text('Борщ!'));
    expect(paper.lines).toEqual([hasCodePages && !hasOnlyLowPages ? 'Борщ!' : '▒▒▒▒!']);
  });

  it('Chinese is double-byte text where the model has it, and prices line up', async () => {
    const [line] = await expectPricesInLine('1 x 宫保鸡丁');
    const native = profile.doubleByte.encodings.length > 0;
    expect(line).toMatch(native ? /^1 x 宫保鸡丁 +12\.50$/ : /^1 x ▒{8} +12\.50$/);
  });

  it('Hebrew runs from right to left, with its digits in order', async () => {
    const paper = await print(profile, text('שלום 12'));
    expect(paper.lines).toEqual([expect.stringMatching(/^ +12 (םולש|▒+)$/)]);
    // Lamed is the second letter and the only tall one, so it stands right of the word's middle.
    const dots = await dotsOf(await print(profile, text('שלום')));
    const word = inkOf(dots);
    const lamed = inkOf(dots, { bottom: word.top + 2 });
    expect(lamed.left).toBeGreaterThanOrEqual((word.left + word.right) / 2 - 2);
  });

  it('Arabic runs from right to left and is joined, with its digits in order', async () => {
    const paper = await print(profile, text('شاي 15'));
    expect(paper.lines).toEqual([expect.stringMatching(/^ +15 +▒+$/)]);
    // Sheen joins alef, which joins nothing after it. So the long part is on the right.
    const dots = await dotsOf(await print(profile, text('شاي')));
    expect(strokes(dots)).toBe(2);
    expect(strokes(await dotsOf(await print(profile, text('ش\u200cا\u200cي'))))).toBe(3);
    const word = inkOf(dots);
    const tail = inkOf(dots, { top: word.bottom - 2 });
    expect(tail.right).toBeLessThan((word.left + word.right) / 2);
  });

  it('a combining accent gives the same bytes as the composed letter', async () => {
    const [decomposed, composed] = await Promise.all(
      ['Cafe\u0301', 'Caf\u00e9'].map((word) => print(profile, text(word))),
    );
    expect(decomposed!.bytes).toEqual(composed!.bytes);
  });

  it('other scripts, signs and emoji are drawn, and columns still line up', async () => {
    const names = [
      'ต้มยำกุ้ง',
      '₹250',
      '🌶',
      '1\u202f000',
      'पनीर टिक्का',
      'Phở',
      '👨‍👩‍👧🇯🇵',
      'カツ丼',
      '비빔밥',
    ];
    const lines = await expectPricesInLine(...names);
    expect(lines.slice(0, 7).map((line) => line.replace(/ +12\.50$/, ''))).toEqual([
      expect.stringMatching(/^▒+$/),
      '▒250',
      expect.stringMatching(/^▒▒?$/),
      '1 000',
      expect.stringMatching(/^▒+ +▒+$/),
      'Ph▒',
      expect.stringMatching(/^▒{3,4}$/),
    ]);
  });

  it('drawn text has the size and weight of its style', async () => {
    for (const word of ['ต้ม', '鸡']) {
      const drawn = (style = {}) => inkOn(profile, text(word, { draw: true, ...style }));
      const [plain, bold, big] = [
        await drawn(),
        await drawn({ bold: true }),
        await drawn({ size: 3 }),
      ];
      expect(bold.count).toBeGreaterThan(plain.count * 1.15);
      expect((big.bottom - big.top) / (plain.bottom - plain.top)).toBeCloseTo(3, 0);
      expect((big.right - big.left) / (plain.right - plain.left)).toBeCloseTo(3, 0);
    }
  });
});

describe.each(everyProfile)('on %s', (_, profile) => {
  it('a note that holds ESC p or GS V opens no drawer and cuts nothing', async () => {
    const note = 'a\x1bp\x00\x19\xfab\x1dV\x00c\x10\x14\x01\x00\x01d';
    const paper = await print(profile, [text(note), priced(note)]);
    expect(paper.drawerPulses).toBe(0);
    expect(paper.tickets).toEqual([{ cut: false, text: expect.stringMatching(/^ap.bVcd\n/) }]);
    expect(paper.warnings).toMatchObject([
      {
        code: 'control-character',
        pointer: '/blocks/0/text',
        message: expect.stringMatching(/U\+001B/),
      },
      { code: 'control-character', pointer: '/blocks/1/rows/0/0' },
    ]);
  });

  it('a double-width row, left and right, is one line', async () => {
    for (const right of [{ width: '*' }, { width: 8 }, { width: 14 }] as const) {
      const paper = await print(profile, {
        type: 'table',
        size: { width: 2 },
        columns: [{ width: '*' }, { ...right, align: 'right' }],
        rows: [['TOTAL', '283.14']],
      });
      expect(paper.lines).toEqual([expect.stringMatching(/^TOTAL +283\.14$/)]);
    }
  });

  it('the last line is above the cut', async () => {
    const paper = await print(profile, [text('first'), text('last'), { type: 'cut' }]);
    const cut = profile.cutter.modes.length > 0;
    const toTearBar = cut || profile.commands.includes('feed') ? '' : '\n'.repeat(4);
    expect(paper.tickets).toEqual([{ text: `first\nlast\n${toTearBar}`, cut }]);
    expect(paper.codes).toEqual(cut ? [] : ['no-cutter']);
    if (cut) return;
    const dots = await dotsOf(paper);
    expect(dots.height - inkOf(dots).bottom).toBeGreaterThanOrEqual(profile.cutter.distance);
  });
});

describe('double-byte text', () => {
  it.each([
    ['wp-k617', 'shift_jis', 'カツ丼'],
    ['wp-k617', 'euc-kr', '비빔밥'],
    ['epson-tm-t20iii', 'big5', '雞丁'],
    ['epson-tm-t88v', 'gb18030', '鸡丁'],
  ] as const)('on %s set to %s shares a line with code pages', async (id, doubleByte, word) => {
    const profile = applyOverrides(profileOf(id), { doubleByte });
    const line = `Käse ${word} Борщ ${word} \\`;
    const paper = await print(profile, text(line), { copies: 2 });
    expect(paper.lines).toEqual([line, line]);
  });

  it('changes encoding within a line where the model has several', async () => {
    const paper = await print(profileOf('generic-cjk-80'), text('鸡丁 비빔밥 鸡丁'));
    expect(paper.lines).toEqual(['鸡丁 비빔밥 鸡丁']);
  });

  it('draws accents on a model that cannot leave Big5', async () => {
    const profile = applyOverrides(profileOf('mediapos-80'), { doubleByte: 'big5' });
    expect((await print(profile, text('Käse 雞'))).lines).toEqual(['K▒se 雞']);
  });

  it.each(['se-20', 'bt-2', 'mediapos-80', 'generic-cjk-80'])(
    'is enlarged and underlined on %s',
    async (id) => {
      const ink = await inkOn(profileOf(id), text('口口', { size: 2, underline: true }));
      expect(ink).toMatchObject({ left: 0, right: 96, bottom: 48 });
    },
  );

  it('follows lang: Big5 for Taiwan, and drawn rather than Chinese for Japan', async () => {
    const profile = profileOf('generic-cjk-80');
    const inLanguage = (lang: string) => print(profile, { lang, blocks: [text('直骨.')] });
    expect(sent(await inLanguage('zh-TW'), 'doubleByteSystem')).toMatchObject([{ system: 1 }]);
    expect((await inLanguage('zh-CN')).lines).toEqual(['直骨.']);
    expect((await inLanguage('ja')).lines).toEqual(['▒▒▒▒.']);
  });

  it('is drawn in the forms of its language', async () => {
    const inks = await Promise.all(
      ['zh', 'zh-Hant', 'ja'].map((lang) =>
        inkOn(profileOf('generic-80'), { lang, blocks: [text('直骨', { size: 2 })] }),
      ),
    );
    expect(new Set(inks.map(({ count }) => count)).size).toBe(3);
  });
});

describe('awkward text', () => {
  const profile = profileOf('epson-tm-t20iii');

  it('mirrors brackets in right-to-left text', async () => {
    expect((await print(profile, text('אב (12) abc'))).text.trim()).toBe('abc (12) בא');
  });

  it('takes a given direction', async () => {
    expect((await print(profile, text('אב 12!', { direction: 'ltr' }))).lines).toEqual(['12 בא!']);
  });

  it('keeps a direction override inside its own cell', async () => {
    const paper = await print(profile, priced('\u202eabc'));
    expect(paper.lines).toEqual([expect.stringMatching(/^cba +12\.50$/)]);
  });

  it('prints a box for what no font has, and says so', async () => {
    const paper = await print(profile, text('a\u{10fffd}'));
    expect(paper.lines).toEqual(['a▒']);
    expect(paper.warnings).toMatchObject([
      { code: 'missing-glyph', message: expect.stringMatching(/U\+10FFFD/) },
    ]);
  });

  it.each([
    'বাংলা',
    'ગુજરાતી',
    'ਪੰਜਾਬੀ',
    'ಕನ್ನಡ',
    'ខ្មែរ',
    'ລາວ',
    'සිංහල',
    'தமிழ்',
    'తెలుగు',
    'മലയാളം',
    'မြန်မာ',
    'שָׁלוֹם',
  ])('has a font that shapes %s', async (word) => {
    const paper = await print(profile, text(word));
    expect(paper.warnings).toEqual([]);
    expect(inkOf(await dotsOf(paper)).count).toBeGreaterThan(50);
  });

  it('takes CRLF for a newline, and drops what is invisible', async () => {
    const paper = await print(profile, text('\ufeffa\u00adb\r\nc\u200bd'));
    expect(paper).toMatchObject({ lines: ['ab', 'cd'], warnings: [] });
  });

  it('survives a broken surrogate and a pile of marks', async () => {
    const paper = await print(profile, [
      text('a\ud800'),
      text(`b${'\u0316\u0301'.repeat(100_000)}`),
    ]);
    expect(paper.codes.filter((code) => code === 'malformed-text')).toHaveLength(2);
  });
});
