import { findProfile } from '@tearbar/profiles';
import receiptline from 'receiptline';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { preview } from '.';

const u220 = findProfile('epson-tm-u220')!;
const printed = (bytes: string) => preview(Buffer.from(bytes, 'latin1'), u220);

async function redDots(paper: { png(): Promise<Buffer> }): Promise<number> {
  const pixels = await sharp(await paper.png())
    .toColourspace('srgb')
    .removeAlpha()
    .raw()
    .toBuffer();
  return pixels.filter((value, i) => i % 3 === 0 && value > 150 && pixels[i + 1]! < 80).length;
}

test.each([
  ['ESC $', '\x1b$\x10\x00'],
  ['GS !', '\x1d!\x11'],
  ['GS B', '\x1dB\x01'],
  ['GS v 0', '\x1dv0\x00\x01\x00\x01\x00\x00'],
  ['GS k', '\x1dk\x0412\x00'],
  ['GS ( k', '\x1d(k\x03\x001Q0'],
  ['ESC *', '\x1b*\x21\x01\x00\x00\x00\x00'],
])('the TM-U220 does not do a thermal printer’s %s', async (name, bytes) => {
  const paper = await printed(`${bytes}\n`);
  expect(paper.problems[0]).toContain(name);
  expect(paper.text).not.toContain('[');
});

test('it starts in the font of 40 columns', async () => {
  expect((await printed(`${'x'.repeat(41)}\n`)).text).toBe(`${'x'.repeat(40)}\nx\n`);
});

test('it changes colour at the start of a line only', async () => {
  expect(await redDots(await printed('\x1br\x01NUTS\n'))).toBeGreaterThan(0);
  const late = await printed('No \x1br\x01NUTS\n');
  expect(await redDots(late)).toBe(0);
  expect(late.problems).toEqual([expect.stringContaining('in the middle of a line')]);
});

test("it prints receiptline's impact output, with red over black", async () => {
  const options = { cpl: 33, encoding: 'cp437', command: 'impact' } as const;
  const paper = await printed(receiptline.transform('Soup, no `NUTS` | 4.50\n^^^TOTAL', options));
  expect(paper.problems).toEqual([]);
  expect(paper.text).toMatch(/^Soup, no NUTS +4\.50\n +TOTAL\n/);
  expect(await redDots(paper)).toBeGreaterThan(0);
});
