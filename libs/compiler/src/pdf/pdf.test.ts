import { deflateSync } from 'node:zlib';
import { withCheckpoints } from '@tearbar/checkpoint';
import { pdfOf } from '@tearbar/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../compile';
import type { LayoutContext } from '../context';
import { CompileError } from '../errors';
import { modelOf } from '../printer-model';
import { dotsOf, everyProfile, inkOf, inkOn, print, profileOf, scan } from '../test-support';
import { Warnings } from '../warnings';
import { PdfLoader } from './pdf-loader';
import { A4, box, code, MM, pdfBlock, text } from './test-support';

const wide = profileOf('epson-tm-t20iii');
const narrow = profileOf('generic-58');
const ROLL = { width: 80 * MM, height: 297 * MM };
const DOT = 72 / 203;
const URL = 'https://example.com/r/1042';

const onRoll = (content: string, more = {}) => pdfBlock(pdfOf([{ ...ROLL, content, ...more }]));
const onSheet = (content: string) => pdfBlock(pdfOf([{ ...A4, content }]));
const scanned = async (paper) => (await scan(paper)).map(({ text }) => text).sort();
const refusal = (block) => compile({ blocks: [block] }, { profile: wide }).catch((error) => error);

describe('size', () => {
  it('a page for the roll keeps its size and place, and loses its white head and tail', async () => {
    const paper = await print(wide, onRoll(box(14 * MM, 700, 25 * MM, 10 * MM)));
    const dots = await dotsOf(paper);
    const { left, right, top, bottom } = inkOf(dots);
    expect([left, right - left, bottom - top].map((each) => Math.round(each / 8))).toEqual([
      10, 25, 10,
    ]);
    expect(dots.height).toBeLessThan(120);
    expect(paper.warnings).toEqual([]);
  });

  it.each([
    ['a receipt in the corner of a sheet', onSheet(box(30, 700, 150, 30))],
    ['a full sheet', onSheet(box(30, 700, 535, 107))],
    ['a page for the roll with no margins', onRoll(box(0, 700, 80 * MM, 16 * MM))],
  ])('%s fills the width of either paper', async (_, block) => {
    for (const profile of [wide, narrow]) {
      const { left, right, top, bottom } = await inkOn(profile, block);
      expect(right - left).toBeGreaterThan(profile.width - 8);
      expect((right - left) / (bottom - top)).toBeCloseTo(5, 0);
    }
  });

  it('a short last page has the scale of the others, and a word is not blown up', async () => {
    const [full, word] = [box(50, 700, 400, 40), box(50, 700, 40, 40)];
    const pages = pdfOf([full, word].map((content) => ({ ...A4, content })));
    const last = inkOf(await dotsOf(await print(wide, pdfBlock(pages))), { top: 90 });
    expect(last.right).toBeCloseTo(58, -1);
    const alone = await inkOn(wide, onSheet(word));
    expect(alone.right - alone.left).toBeCloseTo((2 * 40) / DOT, -1);
  });

  it.each([
    ['', undefined, 'wide'],
    ['', 90, 'tall'],
    ['/Rotate 90', undefined, 'tall'],
    ['/Rotate 90', 90, 'tall'],
    ['/Rotate 90', 0, 'wide'],
  ])('a page with %j and rotate %s is %s', async (entries, rotate, shape) => {
    const block = { ...onRoll(box(20, 700, 100, 20), { entries }), rotate };
    const { left, right, top, bottom } = await inkOn(wide, block as never);
    expect(right - left > bottom - top ? 'wide' : 'tall').toBe(shape);
  });
});

describe('pages', () => {
  // Page n has a bar that is n × 10 points long.
  const file = pdfOf([1, 2, 3, 4].map((n) => ({ ...ROLL, content: box(20, 700, 10 * n, 5) })));

  it.each([
    [undefined, [1, 2, 3, 4]],
    ['1,3-', [1, 3, 4]],
    ['-2', [1, 2]],
    ['-', [1, 2, 3, 4]],
    [' 4 , 2-3 ', [4, 2, 3]],
    ['3-9', [3, 4]],
    ['1,7-', [1]],
    [2, [2]],
  ])('%j prints %j', async (pages, expected) => {
    const dots = await dotsOf(await print(wide, pdfBlock(file, { pages })));
    const lengths = Array.from({ length: dots.height }, (_, top) =>
      Math.round((inkOf(dots, { top, bottom: top + 1 }).count * DOT) / 10),
    );
    expect(lengths.filter((length, y) => length && !lengths[y - 1])).toEqual(expected);
  });

  it.each(['0', '3-2', '1,,2', 'a', '1-2-3', '5', '1,5-6', '5-'])('refuses %j', async (pages) => {
    expect(await refusal(pdfBlock(file, { pages }))).toMatchObject({
      faults: [{ pointer: '/blocks/0/pages' }],
    });
  });
});

describe('ink', () => {
  it('keeps grey text and hairlines, and screens a grey area', async () => {
    const count = async (content: string) => (await inkOn(wide, onRoll(content))).count;
    const black = await count(text(20, 700, 'Thank you'));
    expect((await count(`0.7 g ${text(20, 700, 'Thank you')}`)) / black).toBeCloseTo(1, 0);
    expect(await count(box(20, 700, 100, 0.1))).toBeGreaterThan(275);
    expect((await count(`0.7 g ${box(20, 600, 100, 100)}`)) / (100 / DOT) ** 2).toBeCloseTo(
      0.45,
      1,
    );
  });

  it('warns of blank pages, and leaves them out', async () => {
    const contents = ['', text(20, 700, 'Tea'), `1 g ${box(0, 0, 200, 800)}`];
    const paper = await print(
      wide,
      pdfBlock(pdfOf(contents.map((content) => ({ ...ROLL, content })))),
    );
    expect(paper.warnings).toEqual([
      { code: 'blank-page', pointer: '/blocks/0', message: 'Pages 1, 3 are blank, and left out.' },
    ]);
    expect((await dotsOf(paper)).height).toBeLessThan(70);
  });

  const simple = (name: string, more = '') =>
    `<< /Type /Font /Subtype /TrueType /BaseFont /${name} ${more} >>`;
  const cyrillic =
    '/FirstChar 65 /LastChar 66 /Widths [656 667] /Encoding << /Differences [65 /afii10018 /afii10019] >>';
  const composite = (name: string, encoding: string, ordering: string) =>
    `<< /Type /Font /Subtype /Type0 /BaseFont /${name} /Encoding /${encoding} /DescendantFonts [
    << /Type /Font /Subtype /CIDFontType2 /BaseFont /${name}
    /CIDSystemInfo << /Registry (Adobe) /Ordering (${ordering}) /Supplement 2 >> >> ] >>`;

  it.each([
    ['HeiseiMin-W3', composite('HeiseiMin-W3', 'UniJIS-UCS2-H', 'Japan1'), '\x30\xab\x30\xc4'],
    ['ArialMT', composite('ArialMT', 'Identity-H', 'Identity'), '\x00\x37\x00\x48'],
    ['Free3of9', simple('Free3of9'), '*1042*'],
    ['Arial', simple('Arial', cyrillic), 'AB'],
  ])('warns that %s is not in the file', async (name, font, words) => {
    const content = text(20, 720, 'Total') + text(20, 700, words, 'F2');
    const { warnings } = await print(wide, onRoll(content, { fonts: `/F2 ${font}` }));
    expect(warnings).toMatchObject([
      { code: 'missing-font', message: expect.stringContaining(`"${name}"`) },
    ]);
  });

  it('does not warn of standard fonts, or of fonts that draw nothing', async () => {
    const names = ['Arial-BoldMT', 'TimesNewRomanPS-ItalicMT', 'Courier-Bold', 'Times-Roman'];
    const fonts = [...names, 'Unused', 'Hidden'].map(
      (name) => `/${name} ${simple(name, '/Encoding /WinAnsiEncoding')}`,
    );
    const lines = names.map((name, line) =>
      text(20, 700 - 12 * line, 'K\xe4se 4\x80 \x96 \x93ok\x94', name),
    );
    const content = `${lines.join('')} 3 Tr ${text(20, 600, 'Scan', 'Hidden')}`;
    expect((await print(wide, onRoll(content, { fonts: fonts.join(' ') }))).warnings).toEqual([]);
  });
});

describe('codes', () => {
  const receipt = onRoll(
    box(4 * MM, 800, 72 * MM, 1) +
      code('code128', '10420017', 40, 750, 0.375 * MM) +
      code('qrcode', URL, 60, 660, 0.75 * MM),
  );

  it.each(everyProfile)('of a receipt scan on %s', async (_, profile) => {
    expect(await scanned(await print(profile, receipt))).toEqual(['10420017', URL]);
  });

  it.each([0.7, 0.75, 0.8, 0.9])('modules of %d mm join without a seam', async (mm) => {
    const side = mm * MM;
    const squares = Array.from({ length: 100 }, (_, i) =>
      box(40 + (i % 10) * side, 600 + Math.floor(i / 10) * side, side, side),
    );
    const dots = await dotsOf(await print(wide, onRoll(squares.join(''))));
    const { left, right, top, bottom } = inkOf(dots);
    const inside = { left: left + 1, right: right - 1, top: top + 1, bottom: bottom - 1 };
    expect(inkOf(dots, inside).count).toBe((right - left - 2) * (bottom - top - 2));
  });

  it.each([1.3, 1.6, 2, 2.2, 2.5, 3.4])('bars of %d dots scan', async (dots) => {
    const paper = await print(wide, onRoll(code('code128', 'INV-2030-17', 20.1, 700, dots * DOT)));
    expect(await scanned(paper)).toEqual(['INV-2030-17']);
    if (dots >= 2) expect(paper.warnings).toEqual([]);
  });

  it.each([wide, narrow])('of a full sheet are repeated larger on $id', async (profile) => {
    const invoice = onSheet(
      box(30, 800, 535, 1) +
        code('code128', 'INV-2030-17', 40, 740, 0.25 * MM) +
        code('qrcode', URL, 480, 720, 0.4 * MM) +
        code('pdf417', 'stamp '.repeat(30), 40, 640, 0.25 * MM),
    );
    const paper = await print(profile, invoice);
    expect(await scanned(paper)).toEqual(['INV-2030-17', URL, 'stamp '.repeat(30)]);
    expect(paper.codes).toEqual(['pdf-shrunk', 'code-enlarged']);
  });

  it('a barcode that is too long for the paper is repeated along it', async () => {
    const data = 'A-VERY-LONG-SHIPMENT-NUMBER-4711';
    const paper = await print(narrow, onSheet(code('code128', data, 40, 740, 0.3 * MM)));
    expect(await scanned(paper)).toEqual([data]);
  });

  it('warns of a code that this paper cannot hold', async () => {
    const block = onSheet(code('qrcode', 'x'.repeat(900), 40, 500, 0.5 * MM));
    expect((await print({ ...narrow, width: 96 }, block)).codes).toContain('code-unreadable');
  });
});

describe('refusals', () => {
  const good = pdfOf([
    { ...ROLL, content: text(20, 700, 'Tea') + code('ean8', '96385074', 20, 600, 1) },
  ]);
  const edited = (from: string, to: string) =>
    Buffer.from(good.toString('latin1').replace(from, to), 'latin1');
  const key = `<${'ab'.repeat(32)}>`;
  const encrypted = (filter: string) =>
    edited('/Root', `/Encrypt << /Filter /${filter} /V 1 /R 2 /P -4 /O ${key} /U ${key} >> /Root`);

  it.each<[string, Buffer, RegExp]>([
    ['locked-pdf', encrypted('Standard'), /locked with a password/],
    ['locked-pdf', encrypted('Adobe.PubSec'), /locked with a kind of encryption/],
    ['invalid-pdf', Buffer.from('<html>502 Bad Gateway</html>'), /is not a PDF/],
    ['invalid-pdf', good.subarray(0, 700), /broken: its end is missing/],
    ['invalid-pdf', Buffer.from('%PDF-1.4\nnothing\n%%EOF'), /broken/],
    ['invalid-pdf', edited('[3 0 R]', '[9 0 R]'), /broken: page 1/],
    ['invalid-pdf', pdfOf([]), /broken/],
    ['pdf-too-large', Buffer.concat([good, Buffer.alloc(8 * 2 ** 20)]), /the limit is 8388608/],
    ['pdf-too-large', pdfOf(Array(101).fill({ ...ROLL, content: '' })), /100 pages/],
    [
      'pdf-too-large',
      pdfOf([{ width: 10, height: 40_000, content: box(0, 0, 9, 40_000) }]),
      /100000 dots/,
    ],
  ])('%s: %#', async (code, file, message) => {
    expect(await refusal(pdfBlock(file))).toMatchObject({
      code,
      faults: [{ pointer: '/blocks/0/data', message: expect.stringMatching(message) }],
    });
  });

  it('an address is not fetched', async () => {
    const block = { type: 'pdf', data: 'https://example.com/a.pdf' };
    expect((await refusal(block)).message).toMatch(/never fetched/);
  });

  it('a page of any size is drawn within the same pixels', async () => {
    const huge = { width: 1e6, height: 1e6, content: box(0, 0, 1e6, 1e5) };
    expect(await inkOn(wide, pdfBlock(pdfOf([huge])))).toMatchObject({ left: 0, right: 576 });
  });

  it('a file that unpacks to more than its memory is stopped, and the next one prints', async () => {
    const packed = deflateSync(Buffer.alloc(300 * 2 ** 20, ' '), { level: 1 }).toString('latin1');
    const file = pdfOf([{ ...ROLL, content: packed }]).toString('latin1');
    const bomb = Buffer.from(file.replace('/Length', '/Filter /FlateDecode /Length'), 'latin1');
    expect((await refusal(pdfBlock(bomb))).message).toMatch(/more than 256 MiB/);
    expect(await scanned(await print(wide, pdfBlock(good)))).toEqual(['96385074']);
  });

  it('a call that would take minutes is announced as heavy, and stopped at the deadline', async () => {
    const context = { model: modelOf(wide), warnings: new Warnings() } as LayoutContext;
    const triangle = '0 0 m 200 0 l 100 14000 l f ';
    const endless = pdfOf([{ ...ROLL, height: 14_000, content: triangle.repeat(20_000) }]);
    const announced: number[] = [];
    const work = () => new PdfLoader(context, 2_500).layOut(pdfBlock(endless), '');
    await expect(withCheckpoints((ms) => announced.push(ms), work)).rejects.toMatchObject({
      code: 'pdf-too-large',
      message: expect.stringContaining('seconds'),
    });
    expect(announced.filter((ms) => ms > 0).length).toBeGreaterThan(0);
    expect(await scanned(await print(wide, pdfBlock(good)))).toEqual(['96385074']);
  });

  it('a damaged file prints or is refused, and nothing else', async () => {
    const words = [
      '0',
      '-1',
      '99999999999',
      '1e9',
      '<<',
      '>>',
      '[',
      '(',
      ' 1 0 R ',
      '/Type',
      '\0',
      'q ',
    ];
    const damage = fc.tuple(fc.nat(good.length), fc.nat(6), fc.constantFrom(...words));
    await fc.assert(
      fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 6 }), async (edits) => {
        let file = good.toString('latin1');
        for (const [at, length, word] of edits)
          file = file.slice(0, at) + word + file.slice(at + length);
        const outcome = await refusal(pdfBlock(Buffer.from(file, 'latin1')));
        expect(outcome instanceof CompileError || 'bytes' in outcome, String(outcome)).toBe(true);
      }),
      { seed: Number(process.env.SEED ?? 2026), numRuns: Number(process.env.RUNS ?? 60) },
    );
  });
});

it('documents that are compiled at once do not disturb each other', async () => {
  const data = ['11111115', '22222220', '96385074'];
  const papers = await Promise.all(
    data.map((each) =>
      print(narrow, onSheet(box(30, 800, 500, 1) + code('ean8', each, 40, 700, 1))),
    ),
  );
  expect(await Promise.all(papers.map(scanned))).toEqual(data.map((each) => [each]));
});
