import { toHex } from '@tearbar/escpos';
import { expect, test } from 'vitest';
import { type StarLanguage, StarWriter } from './write';

function written(language: StarLanguage, write: (writer: StarWriter) => void): string {
  const writer = new StarWriter(language, 2);
  write(writer);
  return toHex(writer.finish());
}

function twoRows(writer: StarWriter): void {
  writer.row(Uint8Array.of(0x80, 0));
  writer.feed(3);
  writer.row(Uint8Array.of(0, 1));
  writer.cut('partial');
}

test('StarPRNT gets ESC GS S, and a cut that feeds to the blade', () => {
  expect(written('star-prnt', twoRows)).toBe(
    '1B 40 1B 1D 53 01 02 00 05 00 00 80 00 00 00 00 00 00 00 00 01 1B 64 03',
  );
});

test('graphic mode gets a continuous page, rows, skips, and its end mode', () => {
  const page = [
    '1B 2A 72 41 1B 2A 72 50 30 00',
    '62 01 00 80 1B 2A 72 59 33 00 62 02 00 00 01',
    '1B 2A 72 45 31 33 00 1B 2A 72 42',
  ].join(' ');
  expect(written('star-graphic', twoRows)).toBe(page);
  expect(written('star-line', twoRows)).toBe(`1B 40 ${page}`);
});

test('a pulse is in units of 10 ms, and a beep in units of 20', () => {
  expect(written('star-graphic', (writer) => writer.drawer(1, 5000))).toBe('1B 07 7F 14 07');
  expect(written('star-graphic', (writer) => writer.drawer(2, 200))).toBe('1A');
  const beep = (writer: StarWriter): void => writer.beep(2, 2, 100);
  expect(written('star-graphic', beep)).toBe('1B 1D 07 02 05 0A 1B 1D 07 02 05 0A');
  expect(written('star-prnt', beep)).toBe('1B 40 1B 1D 19 11 02 05 0A 1B 1D 19 12 02 02 00');
});

test.each(['star-prnt', 'star-graphic'] as const)('no dots read as ESC ACK in %s', (language) => {
  const hex = written(language, (writer) => writer.row(Uint8Array.of(0x1b, 0x06)));
  expect(hex).toContain('1F 06');
});
