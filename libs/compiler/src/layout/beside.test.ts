import type { Block, BlockBeside } from '@tearbar/document';
import { Template } from '@tearbar/document/templates';
import { expect, it } from 'vitest';
import { dotsOf, thermalProfiles, greyImage, inkOf, print, profileOf, scan } from '../test-support';

const profile = profileOf('epson-tm-t20iii');
const URL = 'https://example.com/r/1042';
const words: BlockBeside[] = [
  { type: 'text', text: 'Scan to pay, or ask at the counter. 宫保鸡丁' },
  { type: 'rule', style: 'solid' },
  { type: 'table', columns: [{}, { align: 'right' }], rows: [['Total', '12.50']] },
];
const qr = (more = {}): Block => ({ type: 'qr', data: URL, beside: words, ...more });

it.each(thermalProfiles)('a code scans with text beside it on %s', async (_, profile) => {
  const paper = await print(profile, qr());
  const [found, ...others] = await scan(paper);
  expect([found?.text, others, paper.warnings]).toEqual([URL, [], []]);
  const { topRight, bottomRight } = found!.position;
  const nextToIt = { left: topRight.x, top: topRight.y, bottom: bottomRight.y - 8 };
  expect(inkOf(await dotsOf(paper), nextToIt).count).toBeGreaterThan(500);
});

it.each([
  { type: 'barcode', symbology: 'ean8', data: '96385074', hri: 'below' },
  { type: 'barcode', symbology: 'pdf417', data: '96385074' },
  { type: 'barcode', symbology: 'datamatrix', data: '96385074' },
  { type: 'barcode', symbology: 'aztec', data: '96385074' },
] as const)('$symbology stands on the right', async (code) => {
  const paper = await print(profile, { ...code, align: 'right', beside: words });
  const [found] = await scan(paper);
  expect([found?.text, paper.warnings]).toEqual(['96385074', []]);
  expect(found?.position.topRight.x).toBeGreaterThan(profile.width);
});

it('gives a picture without a width half of the paper, and centres the shorter side', async () => {
  const logo = await greyImage(600, 300, () => 0);
  const dots = await dotsOf(
    await print(profile, { ...logo, beside: [{ type: 'text', text: 'H' }] }),
  );
  expect(inkOf(dots, { right: 300 })).toMatchObject({ left: 0, right: 288, top: 0, bottom: 144 });
  const letter = inkOf(dots, { left: 300 });
  expect(letter.left).toBeLessThan(310);
  expect(Math.abs(letter.top + letter.bottom - 144)).toBeLessThan(10);
});

it('puts the text below a code that leaves it no room', async () => {
  const paper = await print(profileOf('generic-58'), qr({ size: 12 }));
  expect(await scan(paper)).toMatchObject([{ text: URL }]);
  expect(paper.warnings).toMatchObject([{ code: 'text-moved-below', pointer: '/blocks/0/beside' }]);
  expect(paper.text).toMatch(/^\[image .*\nScan to pay/);
});

it('is filled in by a template, and text there stays text', async () => {
  const line = { type: 'text', text: '{{ line }}', direction: 'store' };
  const beside = [{ for: 'line in lines', each: [line] }];
  const template = new Template({ blocks: [{ type: 'qr', data: '{{ url }}', beside }] });
  const region = { locale: 'en-US', timezone: 'UTC', currency: 'USD' };
  const { document } = template.render({ url: URL, lines: ['A', 'B\x1bp\0\x01\x01'] }, region);
  const paper = await print(profile, document);
  expect(await scan(paper)).toMatchObject([{ text: URL }]);
  expect(paper.drawerPulses).toBe(0);
  expect(paper.warnings).toMatchObject([{ pointer: '/blocks/0/beside/1/text' }]);
});

it.each([
  [{ align: 'center' }, 'invalid-document', '/blocks/0/align'],
  [{ beside: [{ type: 'cut' }] }, 'invalid-document', '/blocks/0/beside/0/type'],
  [{ data: 'x'.repeat(3000) }, 'invalid-barcode', '/blocks/0/data'],
  [{ beside: Array(9).fill({ type: 'feed', lines: 255 }) }, 'too-long', '/blocks/0/beside'],
  [{ beside: Array(2).fill({ type: 'text', text: 'x'.repeat(300_000) }) }, 'too-long', '/blocks'],
])('refuses what cannot be: %#', async (more, code, pointer) => {
  await expect(print(profile, qr(more))).rejects.toMatchObject({ code, faults: [{ pointer }] });
});
