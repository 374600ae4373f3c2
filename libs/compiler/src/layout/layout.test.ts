import type { BlockOf } from '@tearbar/document';
import { describe, expect, it } from 'vitest';
import { print, profileOf } from '../test-support';

/** 32 characters to a line. */
const profile = profileOf('se-20');

describe('text', () => {
  const lines = async (text: BlockOf<'text'>['text'], style = {}) =>
    (await print(profile, { type: 'text', text, ...style })).lines;

  it('wraps at words, and keeps its indent', async () => {
    expect(
      await lines('  - no onions, and all of the sauce on the side in a separate pot'),
    ).toEqual(['  - no onions, and all of the', '  sauce on the side in a', '  separate pot']);
  });

  it('takes a hanging indent', async () => {
    expect(await lines('2 x Grilled salmon with lemon butter', { indent: 4 })).toEqual([
      '2 x Grilled salmon with lemon',
      '    butter',
    ]);
  });

  it('fills a line exactly, without a blank one after it', async () => {
    const full = 'x'.repeat(32);
    expect(await lines(`${full} y\n\n${full}`)).toEqual([full, 'y', '', full]);
  });

  it('breaks after a hyphen, but not after a minus sign or at a no-break space', async () => {
    const pad = 'x'.repeat(26);
    expect(await lines(`${pad} gluten-free`.slice(3))).toEqual([`${pad.slice(3)} gluten-`, 'free']);
    expect(await lines(`${pad} -12.50`)).toEqual([pad, '-12.50']);
    expect(await lines(`${pad} 12\u00a0000`)).toEqual([pad, '12 000']);
  });

  it('cuts a word that is longer than a line', async () => {
    expect(await lines(`a ${'b'.repeat(40)}`)).toEqual(['a', 'b'.repeat(32), 'b'.repeat(8)]);
  });

  it('does not break a word where its style changes', async () => {
    const pad = 'x'.repeat(28);
    expect(await lines([`${pad} un`, { text: 'salted', bold: true }])).toEqual([pad, 'unsalted']);
  });

  it('breaks Chinese anywhere but before a comma', async () => {
    expect(await lines(`${'鸡'.repeat(16)}，丁`)).toEqual(['鸡'.repeat(15), '鸡，丁']);
  });

  it('breaks Thai between words', async () => {
    const word = 'มะม่วง';
    const bytesOf = async (text: string) => (await print(profile, { type: 'text', text })).bytes;
    const brokenByHand = [5, 6, 7, 8].map(
      (count) => `${word.repeat(count)}\n${word.repeat(9 - count)}`,
    );
    expect(await Promise.all(brokenByHand.map(bytesOf))).toContainEqual(
      await bytesOf(word.repeat(9)),
    );
  });

  it('wraps right-to-left text from its first word, with the indent on the right', async () => {
    expect(await lines(`  ${'א'.repeat(20)} ${'ב'.repeat(20)}`)).toEqual([
      ' '.repeat(10) + 'א'.repeat(20),
      ' '.repeat(10) + 'ב'.repeat(20),
    ]);
  });

  it('has a tab stop every eight characters, or where it is told', async () => {
    expect(await lines('a\tbb\tc')).toEqual(['a       bb      c']);
    expect(await lines('a\tbb\tc\td', { tabs: [3, 10] })).toEqual(['a  bb     c     d']);
  });

  it('gives up margins that leave no room', async () => {
    const paper = await print(profile, { type: 'text', text: 'abcd', margin: 500 });
    expect(paper.text.trim()).toBe('abcd');
    expect(paper.warnings).toMatchObject([{ code: 'margin-reduced', pointer: '/blocks/0/margin' }]);
  });
});

describe('a table', () => {
  type Table = BlockOf<'table'>;
  const table = (columns: Table['columns'], rows: Table['rows'], style = {}) =>
    print(profile, { type: 'table', columns, rows, ...style });
  const price = { width: 8, align: 'right' } as const;

  it('wraps each cell at words, inside its column', async () => {
    const paper = await table(
      [{ width: 3 }, { width: '*' }, price],
      [['2', 'Crème brûlée with vanilla and fresh berries', '12.87'], ['1', 'Tea'], []],
    );
    expect(paper.lines).toEqual([
      '2  Crème brûlée with       12.87',
      '   vanilla and fresh',
      '   berries',
      '1  Tea',
      '',
    ]);
    expect(paper.warnings).toEqual([]);
  });

  it('keeps a full cell from running into the next', async () => {
    const paper = await table([{}, price], [['Cheeseburger with a side', '12345.67']]);
    expect(paper.lines).toEqual(['Cheeseburger with a     12345.67', 'side']);
    expect((await table([{ ...price, width: 3 }, {}], [['2', 'Tea']])).lines).toEqual([' 2 Tea']);
  });

  it('takes a gap, and alignment by the cell', async () => {
    const rows: Table['rows'] = [['abcd', { text: 'e', align: 'center' }, 'f']];
    const paper = await table([{ width: 4 }, { width: 5 }, {}], rows, { gap: 2 });
    expect(paper.lines).toEqual(['abcd    e    f']);
  });

  it('shares "*" equally, unless another share saves a line', async () => {
    expect((await table([{}, {}], [['a', 'b']])).lines).toEqual([`a${' '.repeat(15)}b`]);
    const paper = await table([{}, { align: 'right' }], [['Service charge included', '9.99']]);
    expect(paper.lines).toEqual(['Service charge included     9.99']);
  });

  it('shrinks columns that exceed the paper, from their unused room first', async () => {
    const paper = await table(
      [{ width: 30 }, { ...price, width: 30 }],
      [['Fish and chips, large', '9.99']],
    );
    expect(paper.lines).toEqual(['Fish and chips, large       9.99']);
    expect(paper.warnings).toMatchObject([
      { code: 'columns-shrunk', pointer: '/blocks/0/columns' },
    ]);
  });

  it('squeezes a character that is wider than its column', async () => {
    const paper = await table([{ width: 1 }, {}], [['鸡', 'a']]);
    expect(paper).toMatchObject({ lines: ['▒a'], codes: ['character-squeezed'] });
  });

  it('starts on the right when its direction is rtl', async () => {
    const paper = await table([{}, { width: 8, align: 'left' }], [['אב', '9.99']], {
      direction: 'rtl',
    });
    expect(paper.lines).toEqual([`9.99${' '.repeat(26)}בא`]);
  });
});
