import { fromHex } from '@tearbar/escpos';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesOfMnemonic, syntax } from './commands';
import { isStatusCommand, withoutCommands } from './filter';
import { type ParsedStar, starCommandsIn, StarParser } from './parse';

const starts = Object.values(syntax).map(({ mnemonic }) => bytesOfMnemonic(mnemonic));
const parameter = fc.oneof(fc.nat(1), fc.nat(3), fc.integer({ min: 48, max: 57 }), fc.nat(255));

/** The first bytes of any commands with any bytes behind them, so that noise reaches them all. */
const starNoise = fc
  .array(fc.tuple(fc.constantFrom(...starts), fc.array(parameter, { maxLength: 7 })), {
    maxLength: 40,
    size: 'max',
  })
  .map((pieces) => Buffer.from(pieces.flat(2)));

const seeded = { seed: 15, numRuns: 300 };
const namesIn = (bytes: Uint8Array): string[] =>
  [...starCommandsIn(bytes)].map(({ command }) => command.name);

test("no command's bytes begin another's", () => {
  const all = Object.values(syntax).map(({ mnemonic }) => `${bytesOfMnemonic(mnemonic).join()},`);
  expect(all.filter((each) => all.filter((other) => other.startsWith(each)).length > 1)).toEqual(
    [],
  );
});

test('the letter b starts a row only in graphic mode', () => {
  const bytes = fromHex('62 1B 2A 72 41 62 01 00 17 1B 2A 72 42 62');
  expect(namesIn(bytes)).toEqual(['text', 'enterGraphics', 'row', 'leaveGraphics', 'text']);
});

test('a picture that no printer holds, and data with no end, are not waited for', () => {
  expect(namesIn(fromHex('1B 1D 53 01 FF FF FF FF 00 0A'))).toEqual(['unknown', 'lineFeed']);
  expect(namesIn(fromHex(`1B 62 06 01 01 50 ${'41'.repeat(300)}`))).toEqual(['unknown', 'text']);
});

test('status commands are taken out, but not the dots that look like them', () => {
  const picture = '1B 1D 53 01 02 00 01 00 00 17 18';
  const bytes = fromHex(`18 1B 1E 61 01 ${picture} 17 1B 1D 03 01 00 00`);
  expect(withoutCommands(bytes, isStatusCommand)).toEqual(Uint8Array.from(fromHex(picture)));
});

test('the commands of any bytes cover each byte once', () => {
  const property = fc.property(fc.oneof(starNoise, fc.uint8Array({ size: 'large' })), (bytes) => {
    let end = 0;
    for (const { offset, length } of starCommandsIn(bytes)) {
      expect([offset, length > 0]).toEqual([end, true]);
      end += length;
    }
    expect(end).toBe(bytes.length);
  });
  fc.assert(property, seeded);
});

test('bytes that come in pieces give the same commands', () => {
  // Only text is divided where the pieces end.
  const commands = (all: ParsedStar[]): ParsedStar[] =>
    all.filter(({ command }) => command.name !== 'text' && command.name !== 'truncated');
  const property = fc.property(starNoise, fc.integer({ min: 1, max: 9 }), (bytes, size) => {
    const parser = new StarParser();
    const read = [];
    for (let at = 0; at < bytes.length; at += size) {
      parser.push(bytes.subarray(at, at + size));
      for (let next = parser.next(); next; next = parser.next()) read.push(next);
    }
    expect(commands(read)).toEqual(commands([...starCommandsIn(bytes)]));
  });
  fc.assert(property, seeded);
});
