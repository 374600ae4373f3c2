import { pause } from '@tearbar/runtime';
import { expect, it } from 'vitest';
import { flowControlOf } from './flow-control';

it('writes only while DSR is high, in pieces that a busy printer still has room for', async () => {
  const [pieces, line] = [[] as Buffer[], { dsr: true }];
  const flowControl = flowControlOf(
    { kind: 'serial', path: '/dev/ttyS0', baud: 115_200, flow: 'dsrdtr' },
    {
      get: async () => line,
      write: async (piece) => void (line.dsr = pieces.push(piece) !== 2),
    },
  );
  const bytes = Buffer.from(Array.from({ length: 1000 }, (_, i) => i));
  const writing = flowControl?.write(bytes, new AbortController().signal);
  await expect.poll(() => line.dsr).toBe(false);
  await pause(100);
  expect(pieces).toHaveLength(2);

  line.dsr = true;
  await writing;
  expect(Buffer.concat(pieces)).toEqual(bytes);
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThanOrEqual(128);
});
