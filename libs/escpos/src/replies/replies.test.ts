import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { asbConditions, polledConditions, ReplyReader, statusRequests } from '.';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const samples = [
  ['14 00 0c 00', { type: 'asb', bytes: [0x14, 0, 0x0c, 0] }],
  ['12', { type: 'realtime', byte: 0x12 }],
  ['96', { type: 'realtime', byte: 0x96 }],
  ['00', { type: 'in-turn', byte: 0 }],
  ['0c', { type: 'in-turn', byte: 0x0c }],
  ['37 22 41 42 31 32 00', { type: 'process-id', id: 'AB12' }],
  ['37 25 00', { type: 'buffer-cleared' }],
  ['5f 57 50 00', { type: 'information', text: 'WP' }],
];

describe('ReplyReader', () => {
  it('reads any replies in any pieces, with XON and XOFF anywhere', () => {
    const between = fc.array(fc.constantFrom('split', 0x11, 0x13, 'join'), { minLength: 1 });
    const property = fc.property(fc.array(fc.constantFrom(...samples)), between, (sent, gaps) => {
      const chunks = [[]];
      hex(sent.map(([bytes]) => bytes).join('')).forEach((byte, i) => {
        const gap = gaps[i % gaps.length];
        if (gap === 'split') chunks.push([]);
        chunks.at(-1).push(...(typeof gap === 'number' ? [gap, byte] : [byte]));
      });
      const reader = new ReplyReader();
      const read = chunks.flatMap((chunk) => reader.push(Uint8Array.from(chunk)));
      expect(read).toEqual(sent.map(([, reply]) => reply));
    });
    fc.assert(property, { seed: 1 });
  });

  it('is back in step at the first poll after any noise', () => {
    const property = fc.property(fc.uint8Array({ maxLength: 400 }), (noise) => {
      const reader = new ReplyReader();
      reader.push(noise);
      expect(reader.push(hex('12 37 25 00'))).toEqual([
        { type: 'realtime', byte: 0x12 },
        { type: 'buffer-cleared' },
      ]);
    });
    fc.assert(property, { seed: 2 });
  });
});

it.each([
  [[], '10 00 00 00', '12 12 12 12'],
  [[], '14 00 00 0f', '96 12 12 12'],
  [['media-low'], '10 00 03 00', '12 12 12 1e'],
  [['media-empty'], '18 00 0f 00', '1a 32 12 7e'],
  [['cover-open'], '38 00 00 00', '1a 16 12 12'],
  [['cutter-error'], '18 08 00 00', '1a 52 1a 12'],
  [['media-low', 'other'], '58 00 03 00', '1a 1a 12 1e'],
])('reads %j alike from ASB and from a poll', (conditions, asb, poll) => {
  expect(asbConditions([...hex(asb)])).toEqual(conditions);
  expect(polledConditions([...hex(poll)])).toEqual(conditions);
});

it('asks for a process id and a cleared buffer as Epson defines them', () => {
  expect(Buffer.from(statusRequests.processId('0001'))).toEqual(hex('1d28480600303030303031'));
  expect(Buffer.from(statusRequests.clearBuffer)).toEqual(hex('10140801031401060208'));
});
