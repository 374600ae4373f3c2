import { describe, expect, it } from 'vitest';
import { compileRaw, type RawOptions } from './index';
import { dotsOf, everyProfile, paperOf, profileOf } from './test-support';

const bytesOf = (data: string): Buffer => Buffer.from(data, 'latin1');
const profile = profileOf('wp-k617');

const printRaw = async (data: string, options: Partial<RawOptions>, model = profile) =>
  paperOf(await compileRaw(bytesOf(data), { profile: model, ...options }), model);

const words = (text: string): string[] => text.split(/[\s*]+/).filter(Boolean);

const PULSE = '\x1bp\x00\x32\x32';
const REALTIME_PULSE = '\x10\x14\x01\x00\x01';

describe('a raw job', () => {
  it('is sent byte for byte, whatever it holds', async () => {
    const raw = Uint8Array.from({ length: 256 }, (_, byte) => byte);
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

  it('loses a last command that would swallow the marks', async () => {
    const paper = await printRaw('Tea\n\x1dv0\x00\x30\x00\x30\x00', { marks: ['REPRINT'] });
    expect(words(paper.text)).toEqual(['REPRINT', 'Tea', 'REPRINT']);
    expect(paper.codes).toEqual(['truncated-command']);
  });

  it('is refused when its copies are too many bytes', async () => {
    await expect(
      compileRaw(new Uint8Array(200_000), { profile, copies: 100 }),
    ).rejects.toMatchObject({ code: 'too-long' });
  });
});
