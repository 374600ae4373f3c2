import { toHex } from '@tearbar/escpos';
import { expect, test } from 'vitest';
import { actionBytes, actionRestarts, findProfile, printerActionSchema } from '.';

const bytes = (id: string, action: unknown): string =>
  toHex(actionBytes(printerActionSchema.parse(action), findProfile(id)!));

test.each([
  ['se-20', { type: 'self-test' }, '12 54'],
  ['epson-tm-t88v', { type: 'self-test' }, '1D 28 41 02 00 00 02'],
  ['wp-k617', { type: 'identify' }, '1D 49 41 1D 49 42 1D 49 43 1D 49 44'],
  ['mediapos-80', { type: 'density', level: 'darkest' }, '1B FD 03'],
  ['se-20', { type: 'heating' }, '1B 37 09 50 02'],
  ['se-20', { type: 'heating', timeUs: 1600 }, '1B 37 09 A0 02'],
  ['mediapos-80', { type: 'baud-rate', baud: 2400 }, '1D 28 45 08 00 0B 01 22 32 34 30 30 22'],
  ['mediapos-80', { type: 'baud-rate', baud: 38400 }, '1D 28 45 09 00 0B 01 22 33 38 34 30 30 22'],
  [
    'mediapos-80',
    { type: 'baud-rate', baud: 115200 },
    '1D 28 45 0A 00 0B 01 22 31 31 35 32 30 30 22',
  ],
  ['wp-k617', { type: 'panel-lock', locked: true }, '1B 63 35 01'],
  [
    'wp-k617',
    { type: 'paper-sensors', stop: ['end'], signal: ['near-end'] },
    '1B 63 34 02 1B 63 33 03',
  ],
  ['wp-k617', { type: 'paper-sensors', stop: ['near-end'] }, '1B 63 34 03'],
  ['epson-tm-t88v', { type: 'paper-sensors', stop: ['end'] }, '1B 63 34 00'],
  ['epson-tm-t88v', { type: 'paper-sensors', stop: ['near-end', 'end'] }, '1B 63 34 01'],
  ['mediapos-80', { type: 'cutter-mode', cut: 'full', cutOnLoad: true }, '1B 4E 03 00 1B FD 15 01'],
  [
    'mediapos-80',
    { type: 'character-mode', doubleByte: true, encoding: 'big5' },
    '1B 4E 08 01 1B 4E 09 01',
  ],
  ['mediapos-80', { type: 'paper-mode', widthMm: 58, blackMark: false }, '1B 4E 0A 01 1B 4E 07 00'],
  ['mediapos-80', { type: 'retract', units: 40 }, '1B 6A 28'],
])('%s does %j', (id, action, expected) => {
  expect(bytes(id, action)).toBe(expected);
});

test.each([
  ['bt-2', { type: 'density', level: 'dark' }, 'BT-2 has no command for the density action.'],
  ['mediapos-80', { type: 'cutter-mode' }, 'needs at least one setting'],
  ['se-20', { type: 'heating', timeUs: 805 }, 'multiple of 10'],
  ['se-20', { type: 'self-test', pages: 2 }, 'pages'],
  ['mediapos-80', { type: 'baud-rate', baud: 14400 }, '115200'],
])('%s refuses %j', (id, action, message) => {
  expect(() => bytes(id, action)).toThrow(message);
});

test("only Epson's self-test restarts the printer", () => {
  const restarts = (id: string): boolean => actionRestarts({ type: 'self-test' }, findProfile(id)!);
  expect([restarts('epson-tm-t20iii'), restarts('se-20')]).toEqual([true, false]);
});
