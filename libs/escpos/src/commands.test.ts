import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  commandNames,
  encode,
  fromHex,
  parse,
  Parser,
  RealtimeScanner,
  symbologies,
  toHex,
  type Command,
  type CommandName,
  type CommandOf,
  type Dialect,
  type Parsed,
} from '.';

const everything: Dialect = {
  name: 'test',
  commands: new Set(commandNames),
  tolerated: new Set(),
  limits: {},
  printModeBits: { smallFont: 0, bold: 3, doubleHeight: 4, doubleWidth: 5, underline: 7 },
  thickUnderline: 2,
  pulseOffCoversOn: false,
  symbologies: new Map([
    ...symbologies.map((name, i) => [65 + i, name] as const),
    ...symbologies.slice(0, 7).map((name, i) => [i, name] as const),
  ]),
  code128: 'prefixed',
  shortUpcE: false,
};

const only = (...names: CommandName[]): Dialect => ({ ...everything, commands: new Set(names) });
const read = (hex: string, dialect = everything): Command[] =>
  parse(fromHex(hex), dialect).map(({ command }) => command);

const on = { on: true };
const block = '01 02 03 04 05 06 07 08';
const picture = { widthBytes: 1, heightBytes: 1, data: fromHex(block) };
const graphics = { scaleX: 1, scaleY: 2, width: 9, height: 1, data: fromHex('FF 80') };

/** One sample of every command: the type makes a missing one an error. */
const samples: {
  [Name in CommandName]: [hex: string, parameters?: Omit<CommandOf<Name>, 'name'>];
} = {
  lineFeed: ['0A'],
  carriageReturn: ['0D'],
  feed: ['1B 4A 10', { units: 16 }],
  feedLines: ['1B 64 02', { lines: 2 }],
  reverseFeed: ['1B 6A 28', { units: 40 }],
  unidirectional: ['1B 55 01', on],
  feedToPeeler: ['1C 28 4C 02 00 41 30', { ifThere: 'stay' }],
  feedToLabelEnd: ['1C 28 4C 02 00 42 31', { ifThere: 'next' }],
  feedToLabelStart: ['1C 28 4C 02 00 43 32', { label: 'current' }],
  lineSpacing: ['1B 33 30', { units: 48 }],
  defaultLineSpacing: ['1B 32'],
  tab: ['09'],
  tabStops: ['1B 44 04 06 08 0A 00', { stops: [4, 6, 8, 10] }],
  position: ['1B 24 2C 01', { units: 300 }],
  move: ['1B 5C F4 FF', { units: -12 }],
  align: ['1B 61 02', { align: 'right' }],
  leftMargin: ['1D 4C 50 00', { units: 80 }],
  printWidth: ['1D 57 4C 02', { units: 588 }],
  motionUnits: ['1D 50 B4 C8', { across: 180, down: 200 }],
  pageMode: ['1B 4C'],
  standardMode: ['1B 53'],
  pageArea: ['1B 57 30 00 00 00 78 00 30 00', { x: 48, y: 0, width: 120, height: 48 }],
  pageDirection: ['1B 54 03', { start: 'top-right' }],
  pagePosition: ['1D 24 18 00', { units: 24 }],
  pageMove: ['1D 5C FF FF', { units: -1 }],
  printPage: ['1B 0C'],
  formFeed: ['0C'],
  clearPage: ['18'],
  printMode: ['1B 21 A8', { bold: true, doubleWidth: true, underline: true }],
  font: ['1B 4D 04', { font: 4 }],
  size: ['1D 21 71', { width: 8, height: 2 }],
  bold: ['1B 45 01', on],
  doubleStrike: ['1B 47 00', { on: false }],
  underline: ['1B 2D 02', { dots: 2 }],
  invert: ['1D 42 01', on],
  upsideDown: ['1B 7B 01', on],
  rotate: ['1B 56 03', { turns: 3 }],
  smoothing: ['1D 62 01', on],
  color: ['1B 72 01', { color: 'red' }],
  characterSpacing: ['1B 20 05', { units: 5 }],
  codePage: ['1B 74 11', { page: 17 }],
  internationalSet: ['1B 52 0F', { set: 15 }],
  userCharacters: ['1B 25 01', on],
  defineCharacters: [
    '1B 26 03 41 42 01 01 02 03 00',
    { columnBytes: 3, first: 65, glyphs: [fromHex('01 02 03'), fromHex('')] },
  ],
  cancelCharacter: ['1B 3F 20', { code: 32 }],
  doubleByteOn: ['1C 26'],
  doubleByteOff: ['1C 2E'],
  doubleByteSystem: ['1C 43 02', { system: 2 }],
  doubleByteMode: ['1C 21 84', { doubleWidth: true, underline: true }],
  doubleByteUnderline: ['1C 2D 01', { dots: 1 }],
  doubleByteQuadruple: ['1C 57 01', on],
  doubleByteSpacing: ['1C 53 01 02', { left: 1, right: 2 }],
  doubleByteFont: ['1C 28 41 02 00 30 01', { font: 1 }],
  columnImage: [
    '1B 2A 20 01 00 01 02 03',
    { dots: 24, density: 'single', width: 1, data: fromHex('01 02 03') },
  ],
  rasterImage: [
    '1D 76 30 02 01 00 02 00 AA 55',
    { scale: 'tall', widthBytes: 1, height: 2, data: fromHex('AA 55') },
  ],
  defineImage: [`1D 2A 01 01 ${block}`, picture],
  printImage: ['1D 2F 03', { scale: 'quadruple' }],
  defineLogos: [`1C 71 01 01 00 01 00 ${block}`, { logos: [picture] }],
  printLogo: ['1C 70 01 01', { logo: 1, scale: 'wide' }],
  storeGraphics: ['1D 28 4C 0C 00 30 70 30 01 02 31 09 00 01 00 FF 80', graphics],
  storeLargeGraphics: ['1D 38 4C 0C 00 00 00 30 70 30 01 02 31 09 00 01 00 FF 80', graphics],
  printGraphics: ['1D 28 4C 02 00 30 32'],
  printGraphicsAlias: ['1D 28 4C 02 00 30 02'],
  barcode: [
    '1D 6B 49 0A 7B 42 4E 6F 2E 7B 43 0C 22 38',
    { symbology: 'code128', data: '{BNo.{C\x0c\x22\x38' },
  ],
  barcodeHeight: ['1D 68 64', { dots: 100 }],
  barcodeWidth: ['1D 77 03', { dots: 3 }],
  hriPosition: ['1D 48 02', { position: 'below' }],
  hriFont: ['1D 66 01', { font: 1 }],
  qrModel: ['1D 28 6B 04 00 31 41 32 00', { model: 2 }],
  qrSize: ['1D 28 6B 03 00 31 43 03', { dots: 3 }],
  qrEcc: ['1D 28 6B 03 00 31 45 33', { level: 'H' }],
  qrStore: ['1D 28 6B 06 00 31 50 30 41 42 43', { data: fromHex('41 42 43') }],
  qrPrint: ['1D 28 6B 03 00 31 51 30'],
  qrMeasure: ['1D 28 6B 03 00 31 52 30'],
  portableQr: ['1D 6B 61 08 02 01 00 30', { version: 8, level: 'M', data: fromHex('30') }],
  symbolStore: ['1D 28 6B 04 00 30 50 30 41', { symbol: 'pdf417', data: fromHex('41') }],
  symbolPrint: ['1D 28 6B 03 00 36 51 30', { symbol: 'datamatrix' }],
  symbolSetting: [
    '1D 28 6B 03 00 35 43 04',
    { symbol: 'aztec', function: 67, data: fromHex('04') },
  ],
  initialize: ['1B 40'],
  feedAndCut: ['1D 56 42 05', { mode: 'partial', units: 5 }],
  cut: ['1D 56 00', { mode: 'full' }],
  fullCut: ['1B 69'],
  partialCut: ['1B 6D'],
  pulse: ['1B 70 01 19 FA', { pin: 5, on: 25, off: 250 }],
  beep: ['1B 42 02 04', { times: 2, duration: 4 }],
  buzzer: ['1B 28 41 03 00 61 01 02', { pattern: 1, times: 2 }],
  transmitStatus: ['1D 72 01', { kind: 1 }],
  automaticStatus: ['1D 61 08', { mask: 8 }],
  transmitId: ['1D 49 43', { kind: 67 }],
  processId: ['1D 28 48 06 00 30 30 4A 30 30 31', { id: 'J001' }],
  selectDevice: ['1B 3D 01', { mask: 1 }],
  paperForPrinting: ['1B 63 30 02', { mask: 2 }],
  paperForSettings: ['1B 63 31 02', { mask: 2 }],
  defineMacro: ['1D 3A'],
  runMacro: ['1D 5E 02 05 00', { times: 2, pause: 5, waitsForButton: false }],
  signalSensors: ['1B 63 33 0C', { mask: 12 }],
  stopSensors: ['1B 63 34 02', { mask: 2 }],
  lockPanel: ['1B 63 35 01', on],
  selfTest: ['12 54'],
  testPrint: ['1D 28 41 02 00 00 02', { paper: 0, pattern: 2 }],
  heating: ['1B 37 09 50 02', { dots: 9, time: 80, interval: 2 }],
  density: ['1B FD 02', { level: 2 }],
  cutOnLoad: ['1B FD 15 01', on],
  baudRate: ['1D 28 45 08 00 0B 01 22 39 36 30 30 22', { baud: 9600 }],
  storePartialCut: ['1B 4E 03 01', on],
  storeBlackMark: ['1B 4E 07 01', on],
  storeDoubleByte: ['1B 4E 08 01', on],
  storeBig5: ['1B 4E 09 01', on],
  storeNarrowPaper: ['1B 4E 0A 01', on],
  realtimeStatus: ['10 04 04', { kind: 4 }],
  recover: ['10 05 02', { kind: 2 }],
  realtimePulse: ['10 14 01 00 08', { pin: 2, time: 8 }],
  openDrawer: ['10 14 00 00 00'],
  clearBuffer: ['10 14 08 01 03 14 01 06 02 08'],
};

test.each(commandNames)('%s is written and read', (name) => {
  const [hex, parameters] = samples[name];
  const command = { name, ...parameters } as Command;
  expect(toHex(encode([command], everything))).toBe(hex);
  expect(read(hex)).toMatchObject([command]);
  const cutShort = fromHex(hex).subarray(0, -1);
  expect(read(toHex(cutShort))).toEqual(
    cutShort.length ? [{ name: 'truncated', bytes: cutShort }] : [],
  );
});

describe('the encoder refuses', () => {
  test.each<[Command, string]>([
    [{ name: 'text', data: 'note\x1bp' }, 'character 4 is code 27'],
    [{ name: 'text', data: '€' }, 'character 0 is code 8364'],
    [{ name: 'feed', units: 256 }, 'units is 256, but must be 0 to 255'],
    [{ name: 'feed', units: 1.5 }, 'units is 1.5'],
    [{ name: 'position', units: NaN }, 'units is NaN'],
    [{ name: 'size', width: 9, height: 1 }, 'width is 9'],
    [{ name: 'printMode', invert: true }, 'no invert bit'],
    [{ name: 'tabStops', stops: [8, 8] }, 'stop is 8, but must be 9 to 255'],
    [{ name: 'barcode', symbology: 'ean13', data: '123' }, 'must be one of 12, 13'],
    [{ name: 'barcode', symbology: 'code39', data: 'Ab' }, 'cannot take "b" at 1'],
    [{ name: 'barcode', symbology: 'code128', data: 'AB' }, 'cannot take "A" at 0'],
    [{ name: 'barcode', symbology: 'code128', data: '{Aa' }, 'cannot take "a" at 2'],
    [{ name: 'barcode', symbology: 'code93', data: 'A', terminated: true }, 'no code93'],
    [{ name: 'qrStore', data: new Uint8Array(7090) }, 'data length is 7090'],
    [{ name: 'processId', id: 'J1' }, '4 printable ASCII'],
    [
      { name: 'rasterImage', scale: 'normal', widthBytes: 2, height: 2, data: new Uint8Array(3) },
      'data has 3 bytes, but its size calls for 4',
    ],
    [{ name: 'unknown', bytes: Uint8Array.of(1) }, 'only the parser'],
  ])('what is out of range (%#)', (command, message) => {
    expect(() => encode([command], everything)).toThrow(message);
  });

  test('a command that the model lacks or only tolerates', () => {
    const dialect: Dialect = { ...only(), tolerated: new Set(['bold']) };
    expect(() => encode([{ name: 'bold', on: true }], dialect)).toThrow(
      'Cannot send bold (ESC E) to test: it has no such command.',
    );
    expect(read('1B 45 01', dialect)).toEqual([{ name: 'bold', on: true }]);
  });
});

test('encoded bytes outlive the next call, and may be large', () => {
  const small = encode([{ name: 'text', data: 'one' }], everything);
  const large = encode(
    [{ name: 'lineFeed' }, { name: 'text', data: 'x'.repeat(200_000) }],
    everything,
  );
  expect(toHex(small)).toBe('6F 6E 65');
  expect(Buffer.from(large).toString()).toBe(`\n${'x'.repeat(200_000)}`);
});

describe('the parser', () => {
  const text = (data: string): Command => ({ name: 'text', data });
  const invalid = (like: CommandName) => ({ name: 'invalid', like });

  test.each([
    ['takes digits for small numbers', '1B 61 31', [{ align: 'center' }]],
    ['skips NUL', '00 00 41', [{ name: 'padding', length: 2 }, text('A')]],
    ['ends tab stops at one that does not rise', '1B 44 50 41', [{ stops: [80] }, text('A')]],
    ['gives up ESC * at a bad mode', '1B 2A 02 41 42', [invalid('columnImage'), text('AB')]],
    ['gives up a barcode at a bad length', '1D 6B 43 02 31 32', [invalid('barcode'), text('12')]],
    [
      'gives up a barcode at a bad character',
      '1D 6B 45 03 41 61 42',
      [invalid('barcode'), text('B')],
    ],
    [
      'ends an EAN-8 after eight digits',
      `1D 6B 03 ${'31'.repeat(9)}`,
      [{ data: '11111111', terminated: true }, text('1')],
    ],
    ['skips a bad frame whole', '1D 28 6B 04 00 31 43 11 41 42', [invalid('qrSize'), text('B')]],
    ['skips an unknown function', '1D 28 5A 02 00 41 41 42', [{ name: 'unknown' }, text('B')]],
    [
      'keeps the logos before a bad one',
      `1C 71 02 01 00 01 00 ${block} 00 00 01 00 41`,
      [{ logos: [picture] }, text('A')],
    ],
    ['does not wait for 4 GB', '1D 76 30 00 FF FF FF FF 41', [invalid('rasterImage'), text('A')]],
    ['reads a baud rate without quotes', '1D 28 45 06 00 0B 01 39 36 30 30', [{ baud: 9600 }]],
  ])('%s', (_, hex, commands) => {
    expect(read(hex)).toMatchObject(commands);
  });

  test('spills the parameters of a command that the model lacks', () => {
    expect(read('1D 28 6B 03 00 31 51 30', only('lineFeed'))).toMatchObject([
      { name: 'unknown', bytes: fromHex('1D 28'), like: 'qrPrint' },
      text('k'),
      { name: 'unknown' },
      { name: 'padding' },
      text('1Q0'),
    ]);
  });

  /** Whole, damaged and half commands among noise. */
  const streams = fc
    .array(
      fc.oneof(
        fc.uint8Array({ maxLength: 6 }),
        fc
          .tuple(fc.constantFrom(...Object.values(samples)), fc.nat(30), fc.nat(255), fc.nat(40))
          .map(([[hex], at, byte, length]) =>
            fromHex(hex)
              .fill(byte, at, at + 1)
              .subarray(0, length),
          ),
      ),
      { maxLength: 40, size: 'max' },
    )
    .map((pieces) => Buffer.concat(pieces));
  const dialects = fc.subarray(commandNames, { minLength: 40 }).map((names) => only(...names));
  const settings = { seed: 3, numRuns: 500 };

  test('covers every byte once', () => {
    const property = fc.property(streams, dialects, (bytes, dialect) => {
      let end = 0;
      for (const { offset, length } of parse(bytes, dialect)) {
        expect([offset, length > 0]).toEqual([end, true]);
        end += length;
      }
      expect(end).toBe(bytes.length);
    });
    fc.assert(property, settings);
  });

  test('finds the same commands in any pieces', () => {
    const commandsIn = (parsed: Parsed[]): unknown[] =>
      parsed
        .filter(({ command }) => !['text', 'padding', 'truncated'].includes(command.name))
        .map(({ command, offset, length }) => [command.name, offset, length]);
    const property = fc.property(
      streams,
      dialects,
      fc.integer({ min: 1, max: 9 }),
      (bytes, dialect, size) => {
        const [parser, scanner] = [new Parser(dialect), new RealtimeScanner(dialect)];
        const parsed: Parsed[] = [];
        const ends: number[] = [];
        for (let at = 0; at < bytes.length; at += size) {
          const piece = bytes.subarray(at, at + size);
          ends.push(...scanner.scan(piece).map(({ end }) => at + end));
          parser.push(piece);
          for (let next; (next = parser.next());) parsed.push(next);
        }
        expect(commandsIn(parsed)).toEqual(commandsIn(parse(bytes, dialect)));
        expect(ends).toEqual(new RealtimeScanner(dialect).scan(bytes).map(({ end }) => end));
      },
    );
    fc.assert(property, settings);
  });

  test('returns only what the encoder takes back unchanged', () => {
    const property = fc.property(streams, (bytes) => {
      for (const { command } of parse(bytes, everything)) {
        if ('bytes' in command) continue;
        expect(read(toHex(encode([command], everything)))[0]).toEqual(command);
      }
    });
    fc.assert(property, settings);
  });
});
