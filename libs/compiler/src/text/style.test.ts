import type { BlockOf } from '@tearbar/document';
import { describe, expect, it } from 'vitest';
import {
  dotsOf,
  thermalProfiles,
  type Ink,
  inkOf,
  inkOn,
  print,
  profileOf,
  sent,
} from '../test-support';

type Text = BlockOf<'text'>;

describe.each(thermalProfiles)('on %s, printed or drawn,', (_, profile) => {
  const block = (style: Partial<Text>): Text => ({ type: 'text', text: 'HHHH', ...style });
  const ink = (style: Partial<Text> = {}) => inkOn(profile, block(style));
  const textWidth = profile.width - (profile.width % 12);

  it('bold and double strike are darker', async () => {
    const { count } = await ink();
    expect((await ink({ bold: true })).count).toBeGreaterThan(count * 1.15);
    expect((await ink({ doubleStrike: true })).count).toBeGreaterThan(count * 1.15);
  });

  it('reverse fills the cells, at any size', async () => {
    const box = { left: 0, top: 0, right: 48, bottom: 24 };
    expect(await ink({ invert: true })).toMatchObject(box);
    const size = { width: 3, height: 5 };
    expect(await ink({ invert: true, bold: true, size })).toMatchObject({
      right: 144,
      bottom: 120,
    });
  });

  it('an underline is one dot thick, or two', async () => {
    const { count } = await ink();
    expect((await ink({ underline: true })).count - count).toBe(48);
    expect((await ink({ underline: 2 })).count - count).toBe(96);
  });

  it('the small font is narrower', async () => {
    const pitch = profile.fonts[1]?.width ?? 9;
    expect(await ink({ font: 'b', invert: true })).toMatchObject({ left: 0, right: 4 * pitch });
  });

  it('spacing widens each character', async () => {
    expect((await ink({ spacing: 5 })).right - (await ink()).right).toBeCloseTo(15, -0.6);
  });

  it('alignment and margins place the line', async () => {
    const middle = (await ink({ align: 'center', invert: true })).left + 24;
    expect(Math.abs(middle - profile.width / 2)).toBeLessThanOrEqual(4);
    expect(await ink({ align: 'right', invert: true })).toMatchObject({ right: textWidth });
    expect(await ink({ margin: { left: 29 }, invert: true })).toMatchObject({ left: 29 });
    const indented = await ink({ margin: 29, align: 'right', invert: true });
    expect(indented).toMatchObject({ right: textWidth - 29 });
  });

  it('upside-down text starts at the far corner, and reads from the bottom', async () => {
    const paper = await print(profile, block({ text: 'HHHH\nH', upsideDown: true, underline: 2 }));
    const dots = await dotsOf(paper);
    const { width, lineSpacing } = profile;
    expect(inkOf(dots, { bottom: 2 })).toMatchObject({ left: width - 12, count: 24 });
    const second = { top: lineSpacing, bottom: lineSpacing + 2 };
    expect(inkOf(dots, second)).toMatchObject({ left: width - 48, count: 96 });
  });

  it.each([
    [90, [24, 12], ({ left, right }: Ink) => ({ right: (left + right) / 2 })],
    [180, [12, 24], ({ top, bottom }: Ink) => ({ bottom: (top + bottom) / 2 })],
    [270, [24, 12], ({ left, right }: Ink) => ({ left: (left + right) / 2 })],
  ] as const)('a full stop turned by %i moves round its cell', async (rotate, size, foot) => {
    const cell = await ink({ text: '.', rotate, invert: true });
    expect([cell.right - cell.left, cell.bottom - cell.top]).toEqual(size);
    const dots = await dotsOf(await print(profile, block({ text: '.', rotate })));
    expect(inkOf(dots).count).toBeGreaterThan(0);
    expect(inkOf(dots, foot(cell))).toEqual(inkOf(dots));
  });

  it.each([40, 200])('line spacing of %i dots is kept, and ends with its block', async (dots) => {
    const paper = await print(profile, [block({ text: 'H\nH', lineSpacing: dots }), block({})]);
    expect((await dotsOf(paper)).height).toBe(2 * dots + profile.lineSpacing);
  });

  it('a feed is in lines or dots', async () => {
    const paper = await print(profile, [
      { type: 'feed', lines: 5, dots: 301 },
      { type: 'feed' },
      block({}),
    ]);
    const fed = inkOf(await dotsOf(paper)).top - (await ink()).top;
    expect(fed).toBe(6 * profile.lineSpacing + 301);
  });

  it('a style ends with its span', async () => {
    const loud = { text: 'H', bold: true, underline: 2, invert: true, size: 2, font: 'b' } as const;
    const paper = await print(profile, [block({ text: [loud] }), block({})]);
    const dots = await dotsOf(paper);
    const after = inkOf(dots, { top: dots.height - profile.lineSpacing });
    expect(after.count).toBe((await ink()).count);
  });

  it('a user-defined character has exactly its dots', async () => {
    const characters = { '★': ['', '.##', '.#'].map((row) => row || '.'), '☂': ['#'.repeat(24)] };
    const star = await inkOn(profile, { characters, blocks: [block({ text: ' ★' })] });
    expect(star).toEqual({ left: 13, top: 1, right: 15, bottom: 3, count: 3 });
    const wide = await inkOn(profile, { characters, blocks: [block({ text: '☂', size: 2 })] });
    expect(wide).toEqual({ left: 0, top: 0, right: 48, bottom: 2, count: 96 });
  });

  it.each(['dashed', 'solid', 'double', 'thick'] as const)(
    'a %s rule spans the paper',
    async (style) => {
      const { left, right } = await inkOn(profile, { type: 'rule', style });
      expect(left).toBeLessThan(4);
      expect(textWidth - right).toBeLessThan(4);
    },
  );
});

it('defines a user-defined character once, in a model that can hold it', async () => {
  const document = {
    characters: { '★': ['##'] },
    blocks: [{ type: 'text', text: '★!★' } as const],
  };
  const paper = await print(profileOf('wp-k617'), document);
  expect(sent(paper, 'defineCharacters')).toHaveLength(1);
  expect(paper.lines).toEqual(['▒!▒']);
});

it('sets the international set before the first character that depends on it', async () => {
  const paper = await print(profileOf('wp-k617'), { type: 'text', text: '$5' });
  expect(paper.commands.slice(-3, -1)).toEqual([
    { name: 'internationalSet', set: 0 },
    { name: 'text', data: '$5' },
  ]);
});
