import { fromHex, toHex } from '@tearbar/escpos';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readStatusFrame, statusFrame, StatusFrameReader } from './status';

const seeded = { seed: 15, numRuns: 300 };
const HEALTHY = '23 86 00 00 00 00 00 00 00 00 00';

test('a healthy frame is as the Ethernet card sends it', () => {
  expect(toHex(statusFrame({}, { network: true }))).toBe(HEALTHY);
  expect(readStatusFrame(fromHex(HEALTHY))).toEqual({
    conditions: [],
    counter: 0,
    drawerLevel: 'low',
  });
});

test.each([
  ['23 06 28 00 00 00 00 00 00', ['cover-open']],
  ['23 06 08 00 00 0C 00 00 00', ['media-empty']],
  ['23 06 00 00 00 02 00 00 00', ['media-low']],
  ['23 06 00 00 00 04 00 00 00', ['media-low']],
  ['23 06 08 08 00 00 00 00 00', ['cutter-error']],
  ['23 06 08 20 00 00 00 00 00', ['hardware-error']],
  ['23 06 08 00 04 00 00 00 00', ['recoverable-error']],
  ['23 06 40 00 00 00 00 00 00', ['other']],
  ['23 06 06 00 00 00 00 00 00', []],
])('%s means %j', (hex, conditions) => {
  expect(readStatusFrame(fromHex(hex))?.conditions).toEqual(conditions);
});

test.each([
  ['02', 1],
  ['0E', 7],
  ['20', 8],
  ['6E', 31],
])('the counter byte %s is %i', (byte, counter) => {
  expect(readStatusFrame(fromHex(`23 06 00 00 00 00 00 ${byte} 00`))?.counter).toBe(counter);
});

test('a frame of seven bytes has no counter, and a cut-off one is none', () => {
  expect(readStatusFrame(fromHex('0F 02 00 00 00 00 00'))).toMatchObject({ counter: undefined });
  expect(readStatusFrame(fromHex('23 06 00 00 00 00 00'))).toBeUndefined();
});

test('frames are found in any pieces, and never in an appendix', () => {
  const frames = fc.array(
    fc.record({
      counter: fc.nat(31),
      network: fc.boolean(),
      appendix: fc.oneof(fc.uint8Array({ maxLength: 300 }), fc.constant(fromHex(HEALTHY))),
    }),
  );
  const property = fc.property(frames, fc.integer({ min: 1, max: 20 }), (sent, size) => {
    const bytes = Buffer.concat(sent.map(({ counter, ...how }) => statusFrame({ counter }, how)));
    const reader = new StatusFrameReader();
    const read = [];
    for (let at = 0; at < bytes.length; at += size)
      read.push(...reader.push(bytes.subarray(at, at + size)));
    expect(read.map(({ counter }) => counter)).toEqual(sent.map(({ counter }) => counter));
  });
  fc.assert(property, seeded);
});

test('flow control inside a frame is passed over', () => {
  const read = new StatusFrameReader().push(fromHex('23 06 13 00 00 00 11 00 00 02 00'));
  expect(read).toMatchObject([{ counter: 1 }]);
});

test('noise costs one frame at most, unless it announces an appendix', () => {
  const byte = fc.oneof(fc.constantFrom(0, 0x23, 0x06), fc.nat(127));
  const property = fc.property(fc.array(byte, { size: 'large' }), (noise) => {
    const reader = new StatusFrameReader();
    reader.push(Uint8Array.from(noise));
    expect(reader.push(statusFrame({ counter: 3 }))).toMatchObject([{ counter: 3 }]);
  });
  fc.assert(property, seeded);
});

test('any bytes give only counters that a printer can have', () => {
  const byte = fc.oneof(fc.constantFrom(0, 0, 0, 0x23, 0x86), fc.nat(255));
  const property = fc.property(fc.array(byte, { size: 'large' }), (noise) => {
    const read = new StatusFrameReader().push(Uint8Array.from(noise));
    expect(read.filter(({ counter = 0 }) => counter < 0 || counter > 31)).toEqual([]);
  });
  fc.assert(property, seeded);
});
