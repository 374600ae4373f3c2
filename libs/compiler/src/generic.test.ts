/** The generic profiles, on a printer that ignores or misreads all that the cheapest ones do. */
import type { Block } from '@tearbar/document';
import { habits, preview } from '@tearbar/emulator';
import { actionBytes, parseProfile, type Profile } from '@tearbar/profiles';
import { describe, expect, it } from 'vitest';
import { compile } from './index';
import { dotsOf, everyProfile, greyImage, inkOf, print, profileOf, scan } from './test-support';

const generics = everyProfile.filter(([id]) => id.startsWith('generic-'));

async function onCheapPrinter(profile: Profile, blocks: Block[]) {
  const { bytes } = await compile({ blocks }, { profile });
  const paper = await preview(bytes, profile, habits('cheap'));
  expect(paper.problems).toEqual([]);
  return paper;
}

const prices = (...names: unknown[]): Block =>
  ({
    type: 'table',
    columns: [{}, { width: 7, align: 'right' }],
    rows: names.map((name) => [name, '19.00']),
  }) as Block;

describe.each(generics)('%s on a cheap printer', (_, profile) => {
  const columns = Math.floor(profile.width / 12);

  it('keeps a price apart from its item', async () => {
    const { text } = await onCheapPrinter(profile, [prices('Pizza 12')]);
    expect(text).toBe(`${'Pizza 12'.padEnd(columns - 5)}19.00\n`);
  });

  it('lines prices up beside every kind of text', async () => {
    const names = [
      'Tea',
      [{ text: 'Wide', size: { width: 2 } }],
      [{ text: 'small', font: 'b' }, ' and not'],
      { text: 'Nuts', invert: true },
      { text: 'Line', underline: true, align: 'center' },
      'Борщ 4€',
      'شاي',
      '宫保鸡丁',
    ];
    const dots = await dotsOf(await onCheapPrinter(profile, [prices(...names)]));
    const edges = names.map(
      (_, row) => inkOf(dots, { top: 30 * row, bottom: 30 * row + 30 }).right,
    );
    expect(new Set(edges).size).toBe(1);
  });

  it.each([24, 48, 96, 255 + 48])('prints a picture of %i rows whole', async (rows) => {
    const dots = await dotsOf(await onCheapPrinter(profile, [await greyImage(384, rows, () => 0)]));
    expect(inkOf(dots)).toMatchObject({ right: 384, bottom: rows, count: 384 * rows });
  });

  it('keeps the blank rows and margins inside a picture', async () => {
    const bars = await greyImage(200, 150, (x, y) => (x >= 80 && (y < 10 || y >= 110) ? 0 : 255));
    const dots = await dotsOf(await onCheapPrinter(profile, [bars]));
    expect(inkOf(dots, { top: 10 })).toMatchObject({ left: 80, top: 110, bottom: 150 });
  });

  it('leaves room around codes, and feeds the last line clear', async () => {
    const paper = await onCheapPrinter(profile, [
      { type: 'qr', data: 'https://example.com/r/1042' },
      { type: 'barcode', symbology: 'code128', data: 'A1042' },
      { type: 'text', text: 'Last' },
      { type: 'cut' },
    ]);
    const scanned = (await scan(paper)).map(({ text }) => text);
    expect(scanned.sort()).toEqual(['A1042', 'https://example.com/r/1042']);
    const dots = await dotsOf(paper);
    const uncut = profile.cutter.modes.length === 0 ? profile.cutter.distance : 0;
    expect(paper.tickets[0]?.text).toContain('Last');
    expect(dots.height - inkOf(dots).bottom).toBeGreaterThanOrEqual(uncut);
  });

  it('draws what only the higher code pages hold', async () => {
    const text: Block = { type: 'text', text: 'Борщ 4€ Łódź' };
    const cheap = await dotsOf(await onCheapPrinter(profile, [text]));
    expect(cheap.data).toEqual((await dotsOf(await print(profile, text))).data);
  });
});

describe('the ruler down the test page', () => {
  /** The millimetres from its first mark to its last. */
  async function rulerOn(printer: Profile, profile: Profile): Promise<number> {
    const page = Buffer.from(actionBytes({ type: 'test-page' }, profile));
    const lengthTo = async (mark: string): Promise<number> =>
      (await dotsOf(await preview(page.subarray(0, page.indexOf(mark)), printer))).height;
    return (((await lengthTo('---- 30 mm')) - (await lengthTo('---- 0 mm'))) / printer.dpi) * 25.4;
  }

  it.each(everyProfile)('is true on %s', async (_, profile) => {
    expect(await rulerOn(profile, profile)).toBeCloseTo(30, 0);
  });

  it('shows that a TM-T88 needs generic-80-180dpi', async () => {
    const t88 = profileOf('epson-tm-t88v');
    expect(await rulerOn(t88, profileOf('generic-80'))).toBeLessThan(20);
    expect(await rulerOn(t88, profileOf('generic-80-180dpi'))).toBeCloseTo(30, 0);
  });
});

it('bands of ESC * join on a model with neither ESC $ nor ESC J', async () => {
  const base = profileOf('se-20');
  const commands = base.commands.filter((name) => name !== 'position' && name !== 'feed');
  const profile = parseProfile({ extends: base.id, id: 'bare', commands });
  const bars = await greyImage(200, 130, (x, y) => (x >= 30 && (y < 40 || y >= 101) ? 0 : 255));
  const blocks: Block[] = [bars, { type: 'text', text: 'Tea\nRice' }];
  const [bare, full] = [await print(profile, blocks), await print(base, blocks)];
  expect((await dotsOf(bare)).data).toEqual((await dotsOf(full)).data);
});
