import type { Block } from '@tearbar/document';
import { preview } from '@tearbar/emulator';
import { toHex } from '@tearbar/escpos';
import { expect, it } from 'vitest';
import { compile } from './compile';
import { compileRaw } from './raw/compile-raw';
import { dotsOf, inkOf, print, profileOf } from './test-support';

const profile = profileOf('epson-tm-l90');
/** 320 dots. */
const labels = { labelLength: 40 };
const text = (text: string): Block => ({ type: 'text', text });
const lines = (count: number) => text(Array(count).fill('Latte').join('\n'));

async function onLabels(blocks: Block[], options = {}) {
  const paper = await preview(
    (await compile({ blocks }, { profile, ...options })).bytes,
    profile,
    labels,
  );
  expect(paper.problems).toEqual([]);
  return paper;
}

it('cuts at the end of the label, however much of it is used', async () => {
  const paper = await onLabels([1, 10, 11].flatMap((count) => [lines(count), { type: 'cut' }]));
  const heights = [0, 1, 2].map(async (i) => (await dotsOf({ png: () => paper.png(i) })).height);
  expect(await Promise.all(heights)).toEqual([320, 320, 640]);
});

it('cuts below the last line on plain paper, where the label feed does nothing', async () => {
  const paper = await print(profile, [lines(2), { type: 'cut' }]);
  expect(paper.tickets).toEqual([{ text: 'Latte\nLatte\n', cut: true }]);
  expect(toHex(paper.bytes)).toMatch(/1C 28 4C 02 00 42 30 1D 56 01$/);
});

it('ends the label of each copy, even without a cut', async () => {
  const { bytes } = await compile({ blocks: [lines(1)] }, { profile, copies: 2 });
  expect(toHex(bytes).match(/0A 1C 28 4C 02 00 42 30/g)).toHaveLength(2);
});

it('feeds to the next label, and warns on a model that cannot', async () => {
  const blocks: Block[] = [text('H'), { type: 'feed', to: 'label' }, text('H')];
  const dots = await dotsOf(await onLabels(blocks));
  expect(inkOf(dots, { top: 30 }).top).toBe(320 + inkOf(dots).top);
  const other = await print(profileOf('epson-tm-t20ii'), blocks);
  expect([other.lines, other.codes]).toEqual([['H', '', 'H'], ['no-labels']]);
});

it("puts a raw job's marks on its label", async () => {
  const raw = Buffer.from('Latte\n\x1c(L\x02\x00B0\x1dV\x01', 'latin1');
  const { bytes } = await compileRaw(raw, { profile, marks: ['REPRINT'] });
  const paper = await preview(bytes, profile, labels);
  expect(paper.tickets.map(({ text }) => text.match(/REPRINT/g)?.length)).toEqual([2]);
  expect((await dotsOf({ png: () => paper.png(0) })).height).toBe(320);
});
