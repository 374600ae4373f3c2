import { type Block, documentLimits } from '@tearbar/document';
import { describe, expect, it } from 'vitest';
import { compile, CompileError } from './index';
import { everyProfile, headDotsOf, print, profileOf, sent } from './test-support';

const text = (text: string, style = {}): Block => ({ type: 'text', text, ...style });
const cut: Block = { type: 'cut' };
const drawer: Block = { type: 'drawer' };

describe.each(everyProfile)('on %s', (_, profile) => {
  const hasDrawer = profile.drawer.pins.length > 0;

  it('copies are alike, have one ESC @, and open the drawer once', async () => {
    const blocks = [
      text('Käse 鸡', { size: 2 }),
      drawer,
      text('Борщ', { font: 'b', align: 'right' }),
    ];
    const [one, three] = [
      await print(profile, blocks),
      await print(profile, blocks, { copies: 3 }),
    ];
    const { data } = await headDotsOf(one, profile);
    const all = await headDotsOf(three, profile);
    expect(Buffer.concat([data, data, data]).equals(all.data)).toBe(true);
    expect(three.commands.findLastIndex(({ name }) => name === 'initialize')).toBe(0);
    expect(three.drawerPulses).toBe(hasDrawer ? 1 : 0);
    expect(three.codes).toEqual(hasDrawer ? [] : ['no-drawer']);
    expect((await print(profile, blocks, { drawer: false })).drawerPulses).toBe(0);
  });

  it('marks are at the top and the bottom of every ticket of every copy', async () => {
    const marks = ['POSSIBLE DUPLICATE', 'REROUTED FROM 0412-grill'];
    const blocks = [text('one'), { type: 'feed' } as const, cut, text('two'), cut, drawer];
    const paper = await print(profile, blocks, { marks, copies: 2 });
    const ending = profile.cutter.modes.length > 0 ? ['[cut]'] : [];
    const copy = ['one', 'two'].flatMap((line) => [...marks, line, ...marks, ...ending]);
    const words = paper.lines.map((line) => line.replaceAll('*', '').trim()).filter(Boolean);
    expect(words).toEqual([...copy, ...copy]);
  });

  it('marks may be in any script, and are never commands', async () => {
    const paper = await print(profile, text('one'), { marks: ['إعادة\x1bp\x00\x19\x19'] });
    expect(paper.text).toMatch(/^\*+\n\[image .*\n\*+\none\n\*+\n\[image .*\n\*+\n$/);
    expect(paper.drawerPulses).toBe(0);
  });

  it('a beep sounds, or warns that it cannot', async () => {
    const { beeps, codes } = await print(profile, { type: 'beep', times: 2, durationMs: 100 });
    expect([beeps > 0, codes]).toEqual(beeps ? [true, []] : [false, ['no-buzzer']]);
  });
});

describe('compile', () => {
  const profile = profileOf('epson-tm-t20iii');

  it('sends little more than the text', async () => {
    const { bytes } = await compile({ blocks: [text('Tea'), cut] }, { profile: 'wp-k617' });
    expect(Buffer.from(bytes).toString('latin1')).toBe('\x1b@\x1c.\x1b!\x00Tea\n\x1dVB\x00');
  });

  it('keeps two jobs at once apart', async () => {
    const blocks = [text('Käse Борщ 鸡\n'.repeat(300), { bold: true }), { type: 'qr', data: 'x' }];
    const documents = ['se-20', 'wp-k617', 'generic-cjk-80'].map((id) => [{ blocks }, id] as const);
    const together = await Promise.all(
      documents.map(([page, id]) => compile(page, { profile: id })),
    );
    for (const [index, [page, id]] of documents.entries()) {
      expect(together[index]).toEqual(await compile(page, { profile: id }));
    }
  });

  it('passes on the pin, the pulse, the kind of cut and a reverse feed', async () => {
    const paper = await print(profile, [
      { type: 'drawer', pin: 5, pulseMs: 200 },
      { type: 'cut', mode: 'full' },
      { type: 'feed', reverse: true },
    ]);
    expect(paper.commands.slice(-2)).toMatchObject([{ pin: 5, on: 100 }, { mode: 'full' }]);
    expect(paper.codes).toEqual(['no-reverse-feed']);
    const back = await print(profileOf('mediapos-80'), { type: 'feed', dots: 20, reverse: true });
    expect(sent(back, 'reverseFeed')).toMatchObject([{ units: 20 }]);
  });

  it('refuses to draw on a model that has no pictures', async () => {
    const commands = profile.commands.filter((name) => !name.endsWith('Image'));
    const impact = { ...profile, id: 'impact', commands };
    await expect(print(impact, text('鸡'))).rejects.toMatchObject({
      code: 'unsupported',
      faults: [{ pointer: '/blocks/0/text' }],
    });
    expect((await print(impact, text('Käse'))).lines).toEqual(['Käse']);
  });

  const long = text('a\n'.repeat(20_000));
  it.each<[string, unknown, object, string]>([
    [
      'invalid-document',
      { blocks: [{ type: 'text', text: '', blod: true }] },
      {},
      '/blocks/0/blod',
    ],
    ['invalid-document', null, {}, ''],
    ['unknown-profile', { blocks: [cut] }, { profile: 'tm-t99' }, ''],
    ['invalid-profile', { blocks: [cut] }, { profile: { ...profile, width: 0 } }, ''],
    ['invalid-profile', { blocks: [cut] }, { profile: { ...profile, commands: [] } }, ''],
    ['invalid-options', { blocks: [cut] }, { profile: undefined }, ''],
    ['invalid-options', { blocks: [cut] }, { copies: 0 }, ''],
    ['too-long', { blocks: [cut, long] }, {}, '/blocks/1'],
    [
      'too-long',
      { blocks: [text('a'), text('a'.repeat(documentLimits.textLength))] },
      {},
      '/blocks',
    ],
    [
      'too-long',
      { blocks: [text('鸡'.repeat(documentLimits.otherScriptsLength + 1))] },
      {},
      '/blocks',
    ],
    [
      'too-long',
      { blocks: [text('x\u0301'.repeat(documentLimits.otherScriptsLength + 1))] },
      {},
      '/blocks',
    ],
    ['too-long', { blocks: [text('\u2068'.repeat(501))] }, {}, '/blocks/0/text'],
    ['too-long', { blocks: Array(1_001).fill({ type: 'qr', data: 'x' }) }, {}, '/blocks'],
    ['too-long', { blocks: [text('a'.repeat(200_000))] }, { copies: 100 }, ''],
  ])('throws %s, case %#', async (code, document, options, pointer) => {
    const error = await compile(document, { profile, ...options }).catch((error: unknown) => error);
    expect(error).toBeInstanceOf(CompileError);
    expect(error).toMatchObject({ code, faults: [{ pointer }] });
  });
});
