import { preview } from '@tearbar/emulator';
import { parse } from '@tearbar/escpos';
import { dialectOf } from '@tearbar/profiles';
import { describe, expect, it } from 'vitest';
import { compileRaw, type RawOptions } from '../index';
import { dotsOf, everyProfile, paperOf, profileOf } from '../test-support';

const bytesOf = (data: string): Buffer => Buffer.from(data, 'latin1');
const profile = profileOf('wp-k617');

const printRaw = async (data: string, options: Partial<RawOptions>, model = profile) =>
  paperOf(await compileRaw(bytesOf(data), { profile: model, ...options }), model);

const words = (text: string): string[] => text.split(/[\s*]+/).filter(Boolean);

const PULSE = '\x1bp\x00\x32\x32';
const REALTIME_PULSE = '\x10\x14\x01\x00\x01';

describe('a raw job', () => {
  it('that ends well is sent byte for byte, whatever it holds', async () => {
    const raw = Uint8Array.from({ length: 257 }, (_, byte) => (byte < 256 ? byte : 0x0a));
    expect(await compileRaw(raw, { profile })).toEqual({ bytes: raw, warnings: [] });
  });

  it.each([
    ['that feeds', 'Tea\n\x1dVB\x00'],
    ['in place', 'Tea\n\x1bd\x05\x1dV\x01'],
    ['that other commands follow', `Tea\n\x1dVB\x00${PULSE}\x1b@`],
  ])('has its marks above a final cut %s', async (_, data) => {
    const { tickets } = await printRaw(data, { marks: ['REPRINT'], copies: 2 });
    const ticket = { cut: true, words: ['REPRINT', 'Tea', 'REPRINT'] };
    expect(tickets.map(({ cut, text }) => ({ cut, words: words(text) }))).toEqual([ticket, ticket]);
  });

  it.each(everyProfile)('keeps its last line, even an unfinished one, on %s', async (_, model) => {
    const { text } = await printRaw('Tea', { marks: ['REPRINT'] }, model);
    expect(words(text)).toEqual(['REPRINT', 'Tea', 'REPRINT']);
  });

  it('and its marks do not take on each other’s styles', async () => {
    const dots = async (data: string) =>
      (await dotsOf(await printRaw(data, { marks: ['X'] }))).data;
    expect(await dots('Tea\n\x1d!\x11\x1b{\x01')).toEqual(await dots('\x1b@Tea\n'));
  });

  it('opens the drawer in the first copy only, or not at all', async () => {
    const data = `Tea\n${PULSE}${REALTIME_PULSE}`;
    expect(await printRaw(data, { copies: 3 })).toMatchObject({
      drawerPulses: 2,
      text: 'Tea\n'.repeat(3),
    });
    expect(await printRaw(data, { drawer: false })).toMatchObject({
      drawerPulses: 0,
      text: 'Tea\n',
    });
  });

  it('loses a drawer command that its profile does not list', async () => {
    const { bytes } = await compileRaw(bytesOf(PULSE), {
      profile: 'generic-cjk-80',
      drawer: false,
    });
    expect(Buffer.from(bytes).includes('\x1bp')).toBe(false);
  });

  it('does not open the drawer from inside a picture when it may not', async () => {
    const picture = `\x1dv0\x00\x05\x00\x01\x00${REALTIME_PULSE}`;
    expect(await printRaw(picture, { drawer: false })).toMatchObject({
      drawerPulses: 0,
      text: '[image 40x1]\n',
    });
  });

  it('is refused when its copies are too many bytes', async () => {
    await expect(
      compileRaw(new Uint8Array(200_000), { profile, copies: 100 }),
    ).rejects.toMatchObject({ code: 'too-long' });
  });
});

const GRAPHICS = '\x1d(L\x0c\x000p0\x01\x011\x08\x00\x02\x00\xff\xff';

/** What follows "ORDER 1" and its line feed, the words that it must add, and the warning. */
const BAD_ENDINGS: [name: string, ending: string, words: string[], code: string][] = [
  ['a cut without its last byte', '\x1dVB', [], 'truncated-command'],
  ['a cut without its mode', '\x1dV', [], 'truncated-command'],
  ['a lone ESC', '\x1b', [], 'truncated-command'],
  ['half a picture', '\x1dv0\x00\x02\x00\x08\x00\xff', ['[image', '16x8]'], 'truncated-command'],
  ['half a band', '\x1b*!\x08\x00\xff', ['[image', '8x24]'], 'truncated-command'],
  ['half of stored graphics', GRAPHICS.slice(0, -1), ['[image', '8x2]'], 'truncated-command'],
  ['a picture of 4 GB', '\x1dv0\x00\xff\xff\xff\xffabc', [], 'truncated-command'],
  ['8 m of missing picture', '\x1dv0\x00\x01\x00\xff\xffabc', [], 'truncated-command'],
  ['half the data of a QR code', '\x1d(k\x20\x001P0http', [], 'truncated-command'],
  ['half a barcode', '\x1dk\x04123', [], 'truncated-command'],
  ['half a counted barcode', '\x1dkI\x0a{C\x01', [], 'truncated-command'],
  ['tab stops with no end', '\x1bD\x08\x10', [], 'truncated-command'],
  ['half a real-time command', '\x10\x14', [], 'truncated-command'],
  ['no last line feed', 'TOTAL 9.00', ['TOTAL', '9.00'], 'unfinished-line'],
  ['a carriage return alone', 'TOTAL\r', ['TOTAL'], 'unfinished-line'],
  ['a cut in mid-line', 'TOTAL\x1dVB\x00', ['TOTAL'], 'unfinished-line'],
  ['a reset in mid-line', 'TOTAL\x1b@', ['TOTAL'], 'unfinished-line'],
  ['graphics that are never printed', GRAPHICS, ['[image', '8x2]'], 'unfinished-line'],
  ['an open page', '\x1bLTOTAL\n', ['TOTAL'], 'unfinished-page'],
  ['a printed page', '\x1bLTOTAL\x1b\x0c', ['TOTAL'], 'unfinished-page'],
  ['an open macro', '\x1d:TOTAL\n', ['TOTAL'], 'unfinished-macro'],
  ['the display selected', 'TOTAL\x1b=\x02Thanks', ['TOTAL'], 'printer-deselected'],
];

describe('a raw job that ends badly', () => {
  const epson = profileOf('epson-tm-t20iii');
  const NEXT = bytesOf('NEXT\n');
  const REQUEST = bytesOf('\x1dr\x01');

  it.each(BAD_ENDINGS)('prints, and spares what follows: %s', async (_, ending, added, code) => {
    for (const options of [{}, { copies: 2, marks: ['REPRINT'] }]) {
      const raw = bytesOf(`\x1b@ORDER 1\n${ending}`);
      const { bytes, warnings } = await compileRaw(raw, { profile: epson, ...options });
      expect(warnings[0]?.code).toBe(code);
      const all = Buffer.concat([bytes, REQUEST, NEXT]);
      expect(parse(all, dialectOf(epson)).at(-3)?.command.name).toBe('transmitStatus');

      const paper = await preview(all, epson);
      const cut = ending.includes('\x1dV') ? ['[cut]'] : [];
      const ticket = ['ORDER', '1', ...added];
      const marked = ['REPRINT', ...ticket, 'REPRINT', ...cut];
      const expected = options.marks ? [...marked, ...marked] : [...ticket, ...cut];
      expect(words(paper.text)).toEqual([...expected, 'NEXT']);
      expect(paper.problems.join()).not.toMatch(/never/);
      expect(paper.drawerPulses).toBe(0);
    }
  });

  it('gives a lone lead byte a second one, so that it cannot take the line feed', async () => {
    const { bytes } = await compileRaw(bytesOf('TOTAL \xd6'), { profile: 'generic-cjk-80' });
    expect(Buffer.from(bytes).toString('latin1')).toBe('TOTAL \xd6 \n');
  });

  it('does not open a drawer with the bytes that complete it', async () => {
    const model = profileOf('generic-cjk-80');
    const raw = bytesOf('\x1dv0\x00\x08\x00\x01\x00\x10\x14');
    const { bytes } = await compileRaw(raw, { profile: model });
    expect((await preview(bytes, model)).drawerPulses).toBe(0);
  });

  it('is finished for a printer that has more commands than its profile', async () => {
    const { bytes } = await compileRaw(bytesOf('Tea\n\x1dVB'), { profile: 'generic-58' });
    const all = Buffer.concat([bytes, NEXT]);
    expect((await preview(all, epson)).text).toBe('Tea\n[cut]\nNEXT\n');
    expect((await preview(all, profileOf('generic-58'))).text).toBe('Tea\nNEXT\n');
  });

  const whole = bytesOf(
    `\x1b@\x1b!\x08Tea\n\x1b*!\x02\x00abcdef\n\x1dv0\x00\x01\x00\x02\x00ab\x1dkE\x03ABC${GRAPHICS}` +
      `\x1d(L\x02\x0002\x1d(k\x05\x001P0ab\x1d(k\x03\x001Q0\x1bLPage\x0c\x1b=\x02Hi\x1b=\x01\n\x1dVB\x00`,
  );

  it.each(everyProfile)('keeps its bytes wherever it is cut off, on %s', async (_, model) => {
    for (let length = 1; length <= whole.length; length++) {
      const raw = whole.subarray(0, length);
      const { bytes } = await compileRaw(raw, { profile: model });
      expect(Buffer.from(bytes.subarray(0, length))).toEqual(raw);
      for (const printer of [model, epson]) {
        const all = Buffer.concat([bytes, NEXT]);
        const last = parse(all, dialectOf(printer)).slice(-2);
        expect(last[1]?.command.name, `cut off at ${length}`).toBe('lineFeed');
      }
      const again = await compileRaw(bytes, { profile: model });
      // An impact printer also says which of the commands it lacks.
      const repairs = again.warnings.filter(({ code }) => code !== 'unknown-command');
      const warnings = model.images.coarse ? repairs : again.warnings;
      expect({ ...again, warnings }, `cut off at ${length}`).toEqual({ bytes, warnings: [] });
    }
  });
});
