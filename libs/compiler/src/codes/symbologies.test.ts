import type { Symbology } from '@tearbar/document';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { require } from '../lazy';
import { profileOf } from '../test-support';
import { code128 } from './code128';
import { drawBarcode, drawQr } from './draw';
import { gs1Data, upcE } from './gs1';
import { qrModules } from './qr-capacity';
import { barcodeOf } from './symbologies';

const seeded = { seed: 128, numRuns: 150 };
const rules = profileOf('epson-tm-t20iii').barcode;
const mixed = fc.string({
  unit: fc.constantFrom(...'01234567aB{\t\r'),
  minLength: 1,
  maxLength: 16,
});

it.each([
  ['902107', '{C\x5a\x15\x07'],
  ['A1', '{BA1'],
  ['AB{12}', '{BAB{{12}'],
  ['No.123456', '{BNo.{C\x0c\x22\x38'],
  ['12345', '{C\x0c\x22{B5'],
  ['a\tb', '{Ba{S\tb'],
])('sends CODE128 %j as %j', (data, expected) => {
  expect(
    code128(data)
      .map(({ sent }) => sent)
      .join(''),
  ).toBe(expected);
});

it('never makes a longer CODE128 than another encoder does', () => {
  const bwip = require('@bwip-js/node');
  fc.assert(
    fc.property(mixed, (text) => {
      const { sbs } = bwip.raw({ bcid: 'code128', text })[0];
      const modules = sbs.reduce((sum: number, width: number) => sum + width);
      expect(barcodeOf('code128', text, rules).modules).toBeLessThanOrEqual(modules);
    }),
    seeded,
  );
});

it.each<[Symbology, fc.Arbitrary<string>]>([
  ['code39', fc.stringMatching(/^[0-9A-Z $%+./-]{1,12}$/)],
  ['itf', fc.stringMatching(/^(\d\d){1,8}$/)],
  ['codabar', fc.stringMatching(/^[A-D][0-9$+./:-]{1,12}[A-D]$/)],
  ['code93', fc.string({ unit: 'binary-ascii', minLength: 1 })],
  ['code128', mixed],
])('knows the width of %s without drawing it', (symbology, data) => {
  fc.assert(
    fc.property(data, (data) => {
      const barcode = barcodeOf(symbology, data, rules);
      expect(drawBarcode(barcode, 2, 5, 1).width).toBe(2 * barcode.modules + 5 * barcode.wide);
    }),
    seeded,
  );
});

it.each([
  ['425261', '04252614', '042100005264'],
  ['01234531', '01234531', '012300000451'],
  ['01234000005', '01234543', '012340000053'],
  ['012345000065', '01234565', '012345000065'],
])('reads UPC-E %s', (data, short, long) => {
  expect(upcE(data)).toEqual({ short, long });
});

it('separates only the GS1 elements of variable length, and adds check digits', () => {
  const expected = '0109501101530003' + '10AB\xc1' + '17260131' + '21X';
  expect(gs1Data('(01)0950110153000(10)AB(17)260131(21)X')).toBe(expected);
  expect(gs1Data(expected.replace('\xc1', '\x1d'))).toBe(expected);
});

it.each(['L', 'M', 'Q', 'H'] as const)('knows the size of a QR at level %s', (level) => {
  for (const length of [7, 8, 14, 15, 17, 18, 106, 107, 340]) {
    expect(qrModules(length, level)).toBe(drawQr('x'.repeat(length), level)?.width);
  }
});
