import { expect, test } from 'vitest';
import { dialectOf, importCapabilities } from '.';

const entry = {
  name: 'Till 5',
  vendor: 'Acme',
  codePages: { 0: 'CP437', 1: 'CP932', 7: 'Unknown', 9: 'ISO_8859-7', 12: 'CP3840' },
  features: { bitImageRaster: true, qrCode: true, paperPartCut: true, barcodeB: false },
  fonts: { 0: { columns: 36 }, 1: { columns: 54 } },
  media: { dpi: 203, width: { mm: 54, pixels: 432 } },
};

const load = (changes: object = {}, model = 'till 5'): ReturnType<typeof importCapabilities> =>
  importCapabilities({ profiles: { 'Till 5': { ...entry, ...changes } } }, model);

test('an entry becomes a profile, and its gaps become warnings', () => {
  const { profile, warnings } = load();
  expect(profile).toMatchObject({
    id: 'till-5',
    name: 'Acme Till 5',
    width: 432,
    fonts: [{ width: 12 }, { width: 8 }],
    codePages: { 0: 'cp437', 1: 'katakana', 7: null, 9: 'iso-8859-7', 12: null },
    cutter: { modes: ['partial'] },
    drawer: { pins: [] },
    status: { confirmation: 'none' },
  });
  const { commands } = dialectOf(profile);
  expect([commands.has('qrPrint'), commands.has('barcode')]).toEqual([true, false]);
  expect(warnings.join('\n')).toMatch(/status[^]*Font B[^]*code pages 7, 12/);
});

test('a width that is the whole roll gives way to the columns', () => {
  const fonts = { 0: { columns: 48 }, 1: { columns: 64 } };
  const { profile } = load({ fonts, media: { dpi: 203, width: { mm: 80, pixels: 640 } } });
  expect(profile).toMatchObject({ width: 576, fonts: [{ width: 12 }, { width: 9 }] });
});

test('only an Epson is trusted with ESC $ and ESC J, and every printer is asked for its status', () => {
  const [other, epson] = [load().profile, load({ vendor: 'Epson' }).profile];
  expect(other.commands.filter((name) => name === 'position' || name === 'feed')).toEqual([]);
  expect(epson.commands).toEqual(expect.arrayContaining(['position', 'feed']));
  expect(other.status.realtime).toBe(true);
  expect(epson.status).toMatchObject({ realtime: true, confirmation: 'paper-status' });
});

test('an unknown width follows from the columns', () => {
  const { profile, warnings } = load({ media: { dpi: 'Unknown', width: { pixels: 'Unknown' } } });
  expect(profile.width).toBe(432);
  expect(warnings).toContain('The width is not given; 432 dots is assumed.');
});

test.each([
  [() => importCapabilities([], 'x'), 'not a capabilities.json'],
  [() => load({}, 'constructor'), 'no model "constructor". It has: Till 5.'],
  [() => load({ features: 'all' }), 'Till 5 cannot be read. features:'],
  [() => load({ features: { starCommands: true } }), 'not ESC/POS'],
  [() => load({ features: { bitImageColumn: true } }), 'no full-resolution pictures'],
])('what cannot be imported is refused (%#)', (attempt, message) => {
  expect(attempt).toThrow(message);
});
