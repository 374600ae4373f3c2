import { compile } from '@tearbar/compiler';
import { builtInProfiles, findProfile } from '@tearbar/profiles';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { EPOS_NAMESPACE } from './status';
import { envelope, EPSON, EVERY_ELEMENT, hex, printed, translated } from './test-support';
import { translate } from './translate';

const blocksOf = async (...request) => (await translated(...request)).document?.blocks;

/** The paper's dots, and the box around those that are black. */
async function dotsOf(content, id?, logos?) {
  const png = await (await printed(content, id, logos)).png();
  const { data, info } = await sharp(png).greyscale().raw().toBuffer({ resolveWithObject: true });
  const box = { left: Infinity, top: Infinity, right: 0, bottom: 0 };
  let count = 0;
  data.forEach((shade, at) => {
    if (shade >= 128) return;
    const [x, y] = [at % info.width, Math.floor(at / info.width)];
    count++;
    [box.left, box.top] = [Math.min(box.left, x), Math.min(box.top, y)];
    [box.right, box.bottom] = [Math.max(box.right, x), y];
  });
  const isBlack = (x, y) => data[y * info.width + x]! < 128;
  return { ...box, count, isBlack, height: info.height };
}

describe('text', () => {
  test('keeps attributes beyond their element, and adds no line break', async () => {
    const content =
      '<text em="true" dw="1" width="3" align="center"/><text>A</text><text em="false" color="color_2"> B&#10;C</text>';
    const red = { size: { width: 3, height: 1 }, color: 'red' };
    expect(await blocksOf(content)).toEqual([
      {
        type: 'text',
        align: 'center',
        text: [
          { text: 'A', bold: true, size: red.size },
          { text: ' B', ...red },
        ],
      },
      { type: 'text', align: 'center', text: 'C', ...red },
    ]);
  });

  test('takes an alignment that is set in mid-line from the next line', async () => {
    expect(await blocksOf('<text>A</text><text align="right">B\nC\n</text>')).toMatchObject([
      { text: 'AB', align: 'left' },
      { text: 'C', align: 'right' },
    ]);
  });

  test('keeps white space, positions and tabs, and leaves no ink for the colour none', async () => {
    const content =
      '<text>  a</text><text x="120">b\tc\n</text><text color="none">xx</text><text color="color_1">d</text>';
    expect((await printed(content)).text).toBe('  a       b     c\n  d\n');
  });

  test('hands other scripts over whole, with their language', async () => {
    const { document } = await translated(
      '<text lang="zh-hant">骨 مرحبا 🍕</text><text lang="xx"/>',
    );
    expect(document).toMatchObject({ lang: 'zh-TW', blocks: [{ text: '骨 مرحبا 🍕' }] });
  });

  test('breaks a line that no Epson holds where the paper ends', async () => {
    const row = (name) => `${name.padEnd(44)}1.00`;
    expect((await printed(`<text>${row('Tea')}${row('Jam')}</text>`)).text).toBe(
      `${row('Tea')}\n${row('Jam')}\n`,
    );
  });

  test('takes padding out of lines that were meant for wider paper', async () => {
    const content = `<text>${'Tea'.padEnd(44)}1.00\n${'-'.repeat(48)}\nJam</text><text x="528">2.00\n</text>`;
    expect((await printed(content, 'generic-58')).text.split('\n')).toEqual([
      `${'Tea'.padEnd(28)}1.00`,
      '-'.repeat(32),
      `${'Jam'.padEnd(28)}2.00`,
      '',
    ]);
  });

  test('turns a run round as a whole', async () => {
    expect(
      await blocksOf('<rotate-begin/><text>1\n2\n</text><rotate-end/><text rotate="1">3</text>'),
    ).toMatchObject(['2', '1', '3'].map((text) => ({ text, upsideDown: true })));
  });

  test('feeds by lines and by dots, from the top of the line in hand', async () => {
    expect(
      await blocksOf(
        '<text>A</text><feed line="3"/><text linespc="50">B</text><feed/><feed unit="7"/>',
      ),
    ).toEqual([
      { type: 'text', text: 'A', align: 'left' },
      { type: 'feed', lines: 2 },
      { type: 'text', text: 'B', align: 'left', lineSpacing: 50 },
      { type: 'feed', dots: 7 },
    ]);
  });
});

describe('pictures', () => {
  const image = (width, height, bytes, more = '') =>
    `<image width="${width}" height="${height}" ${more}>${Buffer.from(bytes).toString('base64')}</image>`;

  test.for([
    ['padded', [0x80, 0x00, 0x40, 0x00, 0x20, 0x10]],
    ['unpadded, as Odoo sends them', [0x80, 0x04, 0x00, 0x20, 0x10]],
  ])('prints rows that are %s', async ([, bytes]) => {
    const dots = await dotsOf(image(12, 3, bytes, 'align="center"'));
    const black = [
      [0, 0],
      [1, 1],
      [2, 2],
      [11, 2],
    ].map(([x, y]) => dots.isBlack(282 + x, y));
    expect([dots.count, ...black]).toEqual([4, true, true, true, true]);
  });

  test('takes 0 for black and 15 for white among the greys', async () => {
    const counts = [0x00, 0x88].map((grey) =>
      dotsOf(image(16, 16, Buffer.alloc(128, grey), 'mode="gray16"')),
    );
    expect((await Promise.all(counts)).map(({ count }) => count)).toEqual([256, 128]);
    expect((await dotsOf(image(2, 1, [0xf0], 'mode="gray16"'))).left).toBe(1);
  });

  test('scales one that is wider than the paper, and joins any number of bands', async () => {
    const bands = image(576, 3, Buffer.alloc(216, 0xff)).repeat(150);
    expect(await dotsOf(bands, 'generic-58')).toMatchObject({
      left: 0,
      right: 383,
      count: 384 * 300,
    });
  });

  test('warns of a receipt that goes to an impact printer as a picture', async () => {
    const receipt = image(512, 1, Buffer.alloc(64, 0xff));
    const warnings = async (...request) => (await translated(...request)).warnings;
    expect(await warnings(receipt, 'epson-tm-u220')).toEqual([expect.stringContaining('coarse')]);
    expect(await warnings(image(8, 1, [0xff]), 'epson-tm-u220')).toEqual([]);
    expect(await warnings(receipt, 'generic-58')).toEqual([]);
  });

  test('prints an asset as a logo, and says which one it lacks', async () => {
    const logo = '<logo key1="48" key2="49" align="right"/>';
    const asked = await translate({
      body: Buffer.from(envelope(logo)),
      profile: findProfile(EPSON)!,
    });
    expect(asked.logosNeeded).toEqual(['logo-48-49']);
    expect((await translated(logo)).warnings).toEqual([expect.stringContaining('"logo-48-49"')]);
    const file = await sharp({ create: { width: 40, height: 8, channels: 3, background: 'black' } })
      .png()
      .toBuffer();
    expect(await dotsOf(logo, EPSON, new Map([['logo-48-49', file]]))).toMatchObject({
      left: 536,
      count: 320,
    });
  });
});

describe('codes', () => {
  test.for([
    ['upc_a', '03600029145', 'upca 036000291452'],
    ['upc_e', '04210000526', 'upce 04252614'],
    ['jan13', '4006381333930', 'ean13 4006381333931'],
    ['ean8', '9638507', 'ean8 96385074'],
    ['code39', '*AB-1*', 'code39 AB-1'],
    ['itf', '0123', 'itf 0123'],
    ['codabar', 'a123b', 'codabar A123B'],
    ['code93', 'Ab\\\\1', 'code93 Ab\\1'],
    ['code128', '{BNo.{C\\x0c\\x22', 'code128 No.1234'],
    ['code128_auto', '{Bx', 'code128 {Bx'],
    ['gs1_128', '(01)0950110153000*', 'code128 0109501101530003'],
  ])('sends %s as a barcode', async ([type, data, shown]) => {
    expect((await printed(`<barcode type="${type}" width="2">${data}</barcode>`)).text).toBe(
      `[${shown}]\n`,
    );
  });

  test('holds escapes as bytes, Kanji in a QR code as Shift JIS, and other text as UTF-8', async () => {
    const symbol = (type, data) =>
      `<symbol type="${type}" level="level_h" width="0">${data}</symbol>`;
    const content =
      symbol('qrcode_model_2', 'caf\\xe9') +
      symbol('qrcode_model_2', '日本') +
      symbol('datamatrix_square', '日本');
    expect(await blocksOf(content)).toMatchObject([
      { type: 'qr', ecc: 'H', size: 3, encoding: 'base64', data: 'Y2Fm6Q==' },
      { type: 'qr', encoding: 'base64', data: 'k/qWew==' },
      { symbology: 'datamatrix', data: '日本' },
    ]);
  });

  test('leaves out a code that is invalid or too wide, and prints the rest', async () => {
    const codes = `<barcode type="ean13">12</barcode><barcode type="code39">${'W'.repeat(90)}</barcode><symbol type="qrcode_micro">${'x'.repeat(99)}</symbol><symbol type="qrcode_model_2"/>`;
    const { text, warnings } = await printed(`${codes}<text>Rest</text>`);
    expect(text).toBe('Rest\n');
    expect(warnings).toEqual(Array(4).fill(expect.stringContaining('A code was left out')));
  });
});

describe('a page', () => {
  const BLOCK = `<image width="16" height="8">${Buffer.alloc(16, 0xff).toString('base64')}</image>`;
  const page = (content, area = 'x="100" y="10" width="200" height="100"') =>
    `<page><area ${area}/>${content}</page>`;

  test.for([
    ['left_to_right', { left: 120, right: 135, top: 32, bottom: 39 }],
    ['bottom_to_top', { left: 122, right: 129, top: 74, bottom: 89 }],
    ['right_to_left', { left: 264, right: 279, top: 80, bottom: 87 }],
    ['top_to_bottom', { left: 270, right: 277, top: 30, bottom: 45 }],
  ])('stands a picture on its position, written %s', async ([dir, box]) => {
    const content = page(`<direction dir="${dir}"/><position x="20" y="30"/>${BLOCK}`);
    expect(await dotsOf(content)).toMatchObject({ ...box, height: 110 });
  });

  test('is scaled to narrower paper', async () => {
    const frame = page(
      '<rectangle x1="0" y1="0" x2="575" y2="299" style="thick"/>',
      'x="0" y="0" width="600" height="300"',
    );
    expect(await dotsOf(frame)).toMatchObject({ left: 0, right: 575, top: 0, bottom: 299 });
    expect(await dotsOf(frame, 'generic-58')).toMatchObject({ left: 0, right: 383, bottom: 199 });
  });

  test('with no area ends below its last line', async () => {
    expect((await dotsOf('<page><text>A\nB</text></page>')).height).toBe(54);
  });

  test('leaves out what does not work there', async () => {
    const { warnings } = await printed(
      `<position x="1" y="1"/>${page('<cut/><line x1="0" y1="0" x2="9" y2="9"/>')}`,
    );
    expect(warnings.join()).toMatch(/<position>.*outside.*<cut>.*inside.*diagonal/);
  });
});

test('a vertical line runs unbroken beside all that is printed, and meets the horizontal ones', async () => {
  const rule = '<hline x1="0" x2="200"/>';
  const dots = await dotsOf(
    `${rule}<vline-begin x="199"/><text>A\n</text><feed unit="20"/><vline-end x="199"/>${rule}`,
  );
  expect(dots.bottom).toBe(53);
  expect(Array.from({ length: 54 }, (_, y) => dots.isBlack(200, y))).not.toContain(false);
});

test('cuts, pulses and sounds become their blocks, and nothing after a reset is read', async () => {
  const content =
    '<cut type="reserve_fullcut"/><pulse drawer="drawer_2" time="pulse_300"/><sound pattern="none"/><sound repeat="0"/><feed pos="next_tof"/><reset/><nonsense/>';
  expect(await blocksOf(content)).toEqual([
    { type: 'cut', mode: 'full' },
    { type: 'drawer', pin: 5, pulseMs: 300 },
    { type: 'beep', times: 9 },
    { type: 'feed', to: 'label' },
  ]);
});

describe('ESC/POS in a command', () => {
  test('shares the line and the modes with the elements around it', async () => {
    const content = `<text>5 </text>${hex('\x1bt\x10\x80\x1bE')}${hex('\x01')}<text>net</text>${hex('\n')}`;
    expect(await blocksOf(content)).toMatchObject([
      { text: [{ text: '5 €' }, { text: 'net', bold: true }] },
    ]);
  });

  test('prints red where it says ESC r', async () => {
    const { document, warnings } = await translated(hex('\x1br\x01No nuts\n\x1br\x00Soup\n'));
    expect([document?.blocks, warnings]).toEqual([
      [
        { type: 'text', text: 'No nuts', color: 'red', align: 'left' },
        { type: 'text', text: 'Soup', align: 'left' },
      ],
      [],
    ]);
  });

  test('becomes blocks, so that a drawer is seen and no setting or status request gets through', async () => {
    const settings = '\x1d(E\x08\x00\x0b\x01"9600"\x10\x04\x01\x1da\xff\x1d(A\x02\x0001';
    expect(
      await blocksOf(hex(`\x1b@${settings}\x10\x14\x01\x00\x01\x1bp\x01\x19\x19\x1dVA\x00`)),
    ).toEqual([
      { type: 'drawer', pin: 2, pulseMs: 100 },
      { type: 'drawer', pin: 5, pulseMs: 50 },
      { type: 'cut', mode: 'full' },
    ]);
  });
});

test.for(builtInProfiles.map(({ id }) => id))('every element prints on %s', async (id) => {
  const { tickets, text } = await printed(EVERY_ELEMENT, id);
  expect(tickets).toHaveLength(1);
  expect(text).toMatch(/Total +12\.50[^]*From ESC\/POS/);
});

describe('bad input', () => {
  test.for([
    ['<txet/>', 'SchemaError', '<txet>: ePOS-Print has no such element'],
    ['<constructor/>', 'SchemaError', 'no such element'],
    ['<text width="9"/>', 'SchemaError', '<text>: width: Expected a whole number from 1 to 8'],
    ['<text em="yes"/>', 'SchemaError', '<text>: em'],
    ['<text>a<b/></text>', 'SchemaError', 'cannot hold elements'],
    ['<barcode>1</barcode>', 'SchemaError', '<barcode>: type'],
    ['<command>1b4</command>', 'SchemaError', 'hexadecimal'],
    ['<image width="65535" height="65535">AA==</image>', 'SchemaError', 'but it has 1'],
    ['<text>&nbsp;</text>', 'SchemaError', 'undefined entity'],
    ['<feed line="255"/>'.repeat(60), 'RequestEntityTooLarge', '50 metres'],
    [`<text>${'a'.repeat(500_001)}</text>`, 'RequestEntityTooLarge', '500000 characters'],
  ])('case %# is refused by name', async ([content, code, cause]) => {
    expect((await translated(content)).refusal).toEqual({
      code,
      message: expect.stringContaining(cause),
    });
  });

  test('a barcode as long as a request allows is left out', async () => {
    const { warnings } = await translated(
      `<barcode type="gs1_128">${'1'.repeat(499_000)}</barcode>`,
    );
    expect(warnings).toEqual([expect.stringContaining('A code was left out')]);
  });

  test('an empty request is a question, and its header is read', async () => {
    const header = `<parameter xmlns="${EPOS_NAMESPACE}"><printjobid>a.1</printjobid></parameter>`;
    const body = Buffer.from(envelope('\n', header));
    const request = await translate({ body, profile: findProfile(EPSON)! });
    expect(request).toEqual({ isQuestion: true, parameters: { printjobid: 'a.1' }, warnings: [] });
  });

  test('any mixture of elements and bytes is refused, or gives a document that compiles', async () => {
    const parts = EVERY_ELEMENT.split('\n').filter((part) => !/symbol|<\/?page>/.test(part));
    const number = fc.constantFrom(0, 1, 2, 8, 255, 575, 576, 3000, 65535);
    const altered = fc
      .tuple(fc.constantFrom(...parts), fc.nat(4), number)
      .map(([part, nth, value]) => part.replace(/"\d+"/g, (old) => (nth-- ? old : `"${value}"`)));
    const byte = fc.oneof(
      fc.constantFrom(0x1b, 0x1d, 0x0a, 0x0c, 0, 1, ...Buffer.from('LWT$*@{Vk')),
      fc.nat(255),
    );
    const command = fc
      .array(byte, { maxLength: 30, size: 'max' })
      .map((bytes) => hex(Buffer.from(bytes).toString('latin1')));
    const run = fc
      .array(fc.oneof(altered, altered, command), { maxLength: 5 })
      .map((each) => each.join(''));
    const content = fc.array(
      fc.oneof(
        run,
        run.map((each) => `<page>${each}</page>`),
      ),
      { maxLength: 3 },
    );
    await fc.assert(
      fc.asyncProperty(content, fc.constantFrom(EPSON, 'generic-58'), async (pieces, profile) => {
        const { document, refusal } = await translated(pieces.join(''), profile);
        if (refusal) expect(['SchemaError', 'RequestEntityTooLarge']).toContain(refusal.code);
        else if (document)
          expect((await compile(document, { profile })).bytes.length).toBeGreaterThan(0);
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});
