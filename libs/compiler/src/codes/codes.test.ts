import type { Block, BlockOf, Symbology } from '@tearbar/document';
import { describe, expect, it } from 'vitest';
import { compile } from '../compile';
import {
  everyProfile,
  inkOn,
  print,
  profileOf,
  scan,
  sent,
  thermalProfiles,
} from '../test-support';

const barcode = (symbology: Symbology, data: string, more = {}): BlockOf<'barcode'> => ({
  type: 'barcode',
  symbology,
  data,
  height: 40,
  ...more,
});

/** The data, and what the scanner gives: it reads UPC as the EAN-13 that it stands for. */
const SAMPLES: [Symbology, string, string][] = [
  ['upca', '03600029145', '0036000291452'],
  ['upce', '0425261', '0042100005264'],
  ['ean13', '400638133393', '4006381333931'],
  ['ean8', '96385074', '96385074'],
  ['code39', 'AB-12 .', 'AB-12 .'],
  ['itf', '12345678', '12345678'],
  ['codabar', 'A40:1.5$B', 'A40:1.5$B'],
  ['code93', 'Tb 9/$', 'Tb 9/$'],
  ['code128', 'a\tB^c', 'a\tB^c'],
  ['gs1-128', '(10)A1(11)260131', '10A1\x1d11260131'],
];

describe.each(everyProfile)('on %s', (_, profile) => {
  const printsBarcodes = profile.commands.includes('barcode');

  it.each(SAMPLES)('%s %j scans', async (symbology, data, expected) => {
    const paper = await print(profile, barcode(symbology, data, { hri: 'both' }));
    const identifier = symbology === 'gs1-128' ? { symbologyIdentifier: ']C1' } : {};
    expect(await scan(paper)).toMatchObject([{ text: expected, ...identifier }]);
    expect(sent(paper, 'barcode')).toHaveLength(printsBarcodes ? 1 : 0);
  });
});

describe.each(thermalProfiles)('on %s', (_, profile) => {
  const scanned = async (block: Block): Promise<string[]> =>
    (await scan(await print(profile, block))).map(({ text }) => text);

  it.each([
    ['902107', 3],
    ['A1', 2],
    ['AB{12}', 6],
  ])('CODE128 %s scans as exactly that, in %i characters', async (data, characters) => {
    const block = barcode('code128', data, { width: 2 });
    expect(await scanned(block)).toEqual([data]);
    const { left, right } = await inkOn(profile, block);
    expect(right - left).toBe(2 * (11 * (characters + 2) + 13));
  });

  it('a barcode wider than the paper is narrowed if it can be, and else refused', async () => {
    for (const data of ['ORDER-4711', 'A-LONG-ORDER-NUMBER-4711']) {
      const paper = await print(profile, barcode('code128', data, { width: 6 }));
      expect(await scan(paper)).toMatchObject([{ text: data }]);
      expect(paper.warnings).toMatchObject([{ code: 'code-narrowed', pointer: '/blocks/0' }]);
    }
    await expect(print(profile, barcode('code128', 'x'.repeat(60)))).rejects.toMatchObject({
      code: 'code-too-wide',
      faults: [{ pointer: '/blocks/0/data' }],
    });
  });

  it.each([
    ['340 bytes', 'https://example.com/?q='.padEnd(340, 'Zx9-')],
    ['non-Latin text', 'Борщ 宫保鸡丁 شاي 🌶'],
  ])('a QR of %s scans whole, and nothing spills out as text', async (_, data) => {
    const paper = await print(profile, { type: 'qr', data, size: 8 });
    expect(await scan(paper)).toMatchObject([{ text: data }]);
    const native = profile.commands.includes('qrPrint');
    expect(paper.lines).toEqual([native ? `[qr ${data}]` : expect.stringMatching(/^\[image /)]);
  });

  it.each<[string, BlockOf<'barcode' | 'qr'>]>([
    ['digit pairs', barcode('code128', '16041620')],
    ['barcode data', barcode('code93', 'A\x10\x04\x01')],
    ['a length and its data', barcode('code93', `\x04\x01${'1'.repeat(14)}`, { width: 1 })],
    ['QR data', { type: 'qr', data: 'a\x10\x14\x01\x00\x01b' }],
    ['the length of QR data', { type: 'qr', data: 'q'.repeat(0x410 - 3), size: 2, ecc: 'L' }],
  ])('a real-time command in %s is not sent, and the code still scans', async (_, block) => {
    const paper = await print(profile, block);
    // eslint-disable-next-line no-control-regex
    expect(Buffer.from(paper.bytes).toString('latin1')).not.toMatch(/\x10[\x04\x05\x14]/);
    expect(await scan(paper)).toMatchObject([{ text: block.data }]);
  });
});

describe('codes', () => {
  const profile = profileOf('epson-tm-t20iii');

  it.each(SAMPLES)('%s %j is as wide drawn as printed', async (symbology, data) => {
    const at = (height: number) => inkOn(profile, barcode(symbology, data, { height, width: 2 }));
    const [printed, drawn] = [await at(255), await at(256)];
    expect([drawn.left, drawn.right]).toEqual([printed.left, printed.right]);
    expect(drawn.bottom - drawn.top).toBe(256);
  });

  it('shows the data under a drawn barcode, and the brackets of GS1', async () => {
    const drawn = await print(
      profileOf('generic-58'),
      barcode('ean8', '9638507', { hri: 'below' }),
    );
    expect(drawn.lines.at(-1)?.trim()).toBe('96385074');
    const gs1 = await print(profile, barcode('gs1-128', '(10)A1', { hri: 'above' }));
    expect(gs1.lines[0]?.trim()).toBe('(10)A1');
  });

  it('draws a CODE39 that is longer than the model prints', async () => {
    const paper = await print(profileOf('generic-cjk-80'), barcode('code39', '1234567890ABC'));
    expect(sent(paper, 'barcode')).toEqual([]);
    expect(await scan(paper)).toMatchObject([{ text: '1234567890ABC' }]);
  });

  it.each<[Symbology, string, RegExp]>([
    ['ean13', '4006381333932', /check digit .* is 1, not 2/],
    ['ean13', '12345', /12 digits, or 13/],
    ['upca', '0360002914x', /11 digits/],
    ['upce', '03600029145', /too few zeros/],
    ['upce', '120003', /is written 0120000/],
    ['upce', '12345', /takes 6 digits/],
    ['code39', 'abc', /cannot hold "a"/],
    ['itf', '123', /even number/],
    ['codabar', '1234', /starts and ends/],
    ['codabar', 'A1B2C', /cannot hold "B"/],
    ['code128', 'Käse', /cannot hold "ä"/],
    ['code93', '🌶', /cannot hold "🌶"/],
    ['gs1-128', '(01)09501101530004', /check digit .* is 3, not 4/],
    ['gs1-128', '(11)2601', /takes 6 digits/],
    ['gs1-128', 'hello', /application identifiers/],
  ])('refuses %s %j', async (symbology, data, message) => {
    await expect(
      print(profile, [{ type: 'rule' }, barcode(symbology, data)]),
    ).rejects.toMatchObject({
      code: 'invalid-barcode',
      faults: [{ pointer: '/blocks/1/data', message: expect.stringMatching(message) }],
    });
  });

  it('reports the faults of all blocks at once', async () => {
    const blocks = [barcode('itf', '1'), { type: 'rule' }, barcode('ean8', '1')];
    await expect(compile({ blocks }, { profile })).rejects.toMatchObject({
      faults: [{ pointer: '/blocks/0/data' }, { pointer: '/blocks/2/data' }],
    });
  });

  it('refuses a QR that no symbol holds, or that cannot fit', async () => {
    const qr = (length: number): Block => ({ type: 'qr', data: 'x'.repeat(length), ecc: 'L' });
    await expect(print(profile, qr(2_954))).rejects.toThrow(/2954 bytes.* level L holds 2953/);
    await expect(print(profileOf('wp-k617-58'), qr(2_953))).rejects.toMatchObject({
      code: 'code-too-wide',
    });
  });

  it('draws a QR whose digits fit only when packed', async () => {
    const data = '0123456789'.repeat(320);
    expect(await scan(await print(profile, { type: 'qr', data, ecc: 'L' }))).toMatchObject([
      { text: data },
    ]);
  });
});
