import { encode, toHex, type Command } from '@tearbar/escpos';
import { describe, expect, test } from 'vitest';
import {
  applyOverrides,
  beepCommand,
  builtInProfiles,
  codePageTable,
  cutCommands,
  dialectOf,
  doubleByteModes,
  drawerCommand,
  encodeDoubleByte,
  feedCommands,
  findProfile,
  parseProfile,
  profileOverridesSchema,
  type Profile,
} from '.';

const model = (id: string): Profile => findProfile(id)!;
const hex = (profile: Profile, commands: Command[] | Command | null): string | null =>
  commands && toHex(encode([commands].flat(), dialectOf(profile)));

test.each([
  ['se-20', 384, null, null, null],
  ['mediapos-80', 576, '1D 56 42 00', '1B 70 00 32 FA', null],
  ['bt-2', 384, null, null, null],
  ['wp-k617', 512, '1D 56 42 00', '1B 70 00 32 FA', null],
  ['wp-k617-58', 340, '1D 56 42 00', '1B 70 00 32 FA', null],
  ['generic-cjk-80', 576, '1D 56 42 00', '10 14 00 00 00', null],
  ['epson-tm-t20iii', 576, '1D 56 42 00', '1B 70 00 32 FA', '1B 28 41 03 00 61 01 01'],
  ['epson-tm-t88v', 512, '1D 56 42 00', '1B 70 00 32 FA', '1B 28 41 03 00 61 01 01'],
  ['epson-tm-m30iii', 576, '1D 56 42 00', '1B 70 00 32 FA', '1B 28 41 03 00 61 01 01'],
  ['generic-58', 384, null, '1B 70 00 32 FA', null],
  ['generic-80', 576, '1D 56 42 00', '1B 70 00 32 FA', '1B 42 01 04'],
])('%s has its width, cut, drawer and beep', (id, width, ...bytes) => {
  const profile = model(id);
  const commands = [cutCommands(profile, 'partial'), drawerCommand(profile), beepCommand(profile)];
  expect([profile.width, ...commands.map((each) => hex(profile, each))]).toEqual([width, ...bytes]);
});

test.each(builtInProfiles)('$id survives JSON unchanged', (profile) => {
  expect(parseProfile(JSON.parse(JSON.stringify(profile)))).toEqual(profile);
});

test.each<[string, Command, string]>([
  ['se-20', { name: 'printMode', underline: true, invert: true }, '1B 21 42'],
  ['bt-2', { name: 'printMode', underline: true }, '1B 21 80'],
  ['bt-2', { name: 'barcode', symbology: 'gs1-128', data: '1\xc12' }, '1D 6B 4A 03 31 C1 32'],
  ['wp-k617', { name: 'underline', dots: 2 }, '1B 2D 03'],
  ['wp-k617', { name: 'defineLogos', logos: [] }, '1C 71 00'],
])('%s spells %j its own way', (id, command, bytes) => {
  expect(hex(model(id), command)).toBe(bytes);
});

const logo = { widthBytes: 64, heightBytes: 128, data: new Uint8Array(65_536) };

test.each<[string, Command, string]>([
  ['se-20', { name: 'bold', on: true }, 'no such command'],
  ['se-20', { name: 'qrModel', model: 2 }, 'no such command'],
  ['se-20', { name: 'defineLogos', logos: [logo] }, 'total bytes is 65540'],
  ['bt-2', { name: 'tabStops', stops: [47] }, 'must be 1 to 46'],
  ['bt-2', { name: 'defineLogos', logos: [] }, 'count is 0'],
  ['mediapos-80', { name: 'invert', on: true }, 'no such command'],
  ['mediapos-80', { name: 'pulse', pin: 5, on: 1, off: 1 }, 'pin is 5'],
  ['mediapos-80', { name: 'pulse', pin: 2, on: 9, off: 8 }, 'off is 8'],
  ['wp-k617', { name: 'cut', mode: 'full' }, 'must be one of partial'],
  ['wp-k617', { name: 'codePage', page: 6 }, 'page is 6'],
  ['wp-k617', { name: 'barcodeWidth', dots: 1 }, 'must be 2 to 6'],
  ['generic-cjk-80', { name: 'printMode', smallFont: true }, 'no smallFont bit'],
  ['generic-cjk-80', { name: 'realtimeStatus', kind: 1 }, 'no such command'],
])('%s is never sent what it lacks (%#)', (id, command, message) => {
  expect(() => hex(model(id), command)).toThrow(message);
});

test('feeds count the motion unit, and a full cut goes past the cutter first', () => {
  expect(hex(model('wp-k617'), feedCommands(model('wp-k617'), 130))).toBe('1B 4A FE 1B 4A 06');
  expect(hex(model('mediapos-80'), cutCommands(model('mediapos-80'), 'full'))).toBe(
    '1B 4A 78 1B 69',
  );
});

describe('characters', () => {
  test.each([
    ['cp858', 0xd5, '€'],
    ['katakana', 0xb1, 'ｱ'],
    ['katakana', 0xf1, '円'],
    ['cp774', 0xd8, 'ž'],
    ['cp772', 0x80, 'А'],
    ['tcvn-3-1', 0xfe, 'ỵ'],
    ['tcvn-3-2', 0xb5, 'À'],
    ['iso-8859-2', 0x85, '\ufffd'],
  ])('%s has at %i %s', (encoding, byte, character) => {
    expect(codePageTable(encoding)).toHaveLength(128);
    expect(codePageTable(encoding)[byte - 128]).toBe(character);
  });

  test.each([
    ['宫', 'gb2312', '\xb9\xac'],
    ['宮', 'gb2312', undefined],
    ['宮', 'gbk', '\x8c\x6d'],
    ['한', 'gb18030', undefined],
    ['한', 'euc-kr', '\xc7\xd1'],
    ['똠', 'euc-kr', undefined],
    ['①', 'shift_jis', undefined],
    ['中', 'big5', '\xa4\xa4'],
    ['A', 'big5', undefined],
  ] as const)('%s in %s is only what a printer holds', (character, encoding, bytes) => {
    expect(encodeDoubleByte(character, encoding)).toBe(bytes);
  });
});

describe('overrides', () => {
  test('a wider line takes wider pictures, and leaves the model alone', () => {
    const wide = applyOverrides(model('bt-2'), { width: 576 });
    expect(wide).toMatchObject({ width: 576, images: { rasterMaxWidthBytes: 72 } });
    expect(model('bt-2').width).toBe(384);
  });

  test.each([
    ['wp-k617', 'shift_jis', '1C 43 01 1C 26', '1C 43 00 1C 2E'],
    ['wp-k617', 'euc-kr', '1C 26', '1C 2E'],
    ['generic-cjk-80', 'big5', '1C 43 01 1C 26', '1C 2E'],
    ['mediapos-80', 'big5', '1C 26', null],
  ] as const)('%s enters and leaves %s', (id, doubleByte, ...bytes) => {
    const profile = applyOverrides(model(id), { doubleByte });
    const modes = doubleByteModes(profile).map(({ enter, leave }) => [enter, leave]);
    expect(modes.map((mode) => mode.map((commands) => hex(profile, commands)))).toEqual([bytes]);
  });

  test('an encoding that the model never has is refused', () => {
    expect(() => applyOverrides(model('se-20'), { doubleByte: 'big5' })).toThrow('it has gbk');
  });

  test('status support brings its commands', () => {
    const status = { confirmation: 'paper-status', asb: undefined } as const;
    const profile = applyOverrides(model('generic-80'), { status });
    expect(hex(profile, { name: 'transmitStatus', kind: 1 })).toBe('1D 72 01');
    expect(profile.status.asb).toBe(0);
  });

  test('a misspelt field is named', () => {
    expect(() => profileOverridesSchema.parse({ status: { abs: 15 } })).toThrow('abs');
  });
});

describe('a profile file', () => {
  const own = { extends: 'wp-k617', id: 'bar', name: 'Bar' };

  test('changes single fields of what it extends, but replaces code pages whole', () => {
    const profile = parseProfile({ ...own, cutter: { distance: 90 }, codePages: { 0: 'cp850' } });
    expect(profile.cutter).toEqual({ modes: ['partial'], distance: 90 });
    expect(profile.codePages).toEqual({ 0: 'cp850' });
  });

  test.each([
    [{ extends: 'wp-k617' }, '/id'],
    [{ ...own, extends: 'nothing' }, '/extends must be one of'],
    [{ ...own, widht: 400 }, 'widht'],
    [{ ...own, width: 1e6 }, '/width'],
    [{ ...own, commands: ['blod'] }, '/commands/0'],
    [{ ...own, commands: ['initialize'] }, '/commands must include lineFeed'],
    [
      { ...own, commands: ['initialize', 'lineFeed', 'feed', 'printMode'] },
      '/commands must include feedLines, align',
    ],
    [{ ...own, codePages: { 0: 'utf-8' } }, '/codePages/0'],
    [{ ...own, codePages: { 0: 'gbk' } }, '/codePages/0'],
    [{ ...own, codePages: { 300: 'cp437' } }, '/codePages/300'],
    [{ ...own, storedLogos: null }, '/storedLogos must be set exactly when'],
    [{ ...own, fonts: Array(6).fill({ width: 9, height: 17 }) }, '/fonts'],
    [[], 'expected object'],
  ])('%j is refused at %s', (file, fault) => {
    expect(() => parseProfile(file)).toThrow(fault);
  });
});
