import { preview } from '@tearbar/emulator';
import { parse } from '@tearbar/escpos';
import { builtInProfiles, dialectOf, findProfile } from '@tearbar/profiles';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { segmentsOf } from './segments';

const EPSON = findProfile('epson-tm-t20iii');
const PAPER_REQUEST = Buffer.from('\x1dr\x01');
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const picture = (width, rows) =>
  bytesOf(
    [0x1d, 0x76, 0x30, 0, width, 0, rows % 256, rows >> 8],
    Array.from({ length: width * rows }, (_, i) => 0x21 + (i % 211)),
  );
const segment = (bytes, profile = EPSON) =>
  segmentsOf(bytes, parse(bytes, dialectOf(profile)), profile, { verbatim: true });

/** Each segment as the agent writes it. */
const written = (bytes, segments) =>
  segments.map(({ end, band }, i) =>
    Buffer.concat([
      Buffer.from(band?.head ?? '', 'base64'),
      bytes.subarray((segments[i - 1]?.end ?? 0) + (band?.skip ?? 0), end),
    ]),
  );

it('gives the same paper with a request behind every segment, and none is over half a buffer', async () => {
  const part = fc.oneof(
    fc.nat(80).map((count) => bytesOf('a line of text\n'.repeat(count))),
    fc
      .tuple(fc.integer({ min: 1, max: 48 }), fc.integer({ min: 1, max: 200 }))
      .map((size) => picture(...size)),
    fc.constant(bytesOf('\x1b$\x40\0', picture(24, 192))),
    fc.constantFrom('\x1ba\x01', '\x1b!\x30', '\x1b@').map((command) => bytesOf(command)),
  );
  const property = fc.asyncProperty(
    fc.array(part, { minLength: 1, maxLength: 5 }),
    async (parts) => {
      const bytes = bytesOf(...parts, 'end\n');
      const pieces = written(bytes, segment(bytes));
      expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThanOrEqual(2048);
      const paced = await preview(
        Buffer.concat(pieces.flatMap((each) => [each, PAPER_REQUEST])),
        EPSON,
      );
      expect((await paced.png()).equals(await (await preview(bytes, EPSON)).png())).toBe(true);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

it('makes no band of a height that cheap printers break on', () => {
  const bytes = picture(20, 192);
  expect(written(bytes, segment(bytes)).map((band) => band[6])).toEqual([88, 88, 16]);
});

it.each(builtInProfiles)('leaves a short job in one piece on $id', (profile) => {
  expect(segment(bytesOf('soup\n'.repeat(400)), profile)).toHaveLength(1);
});

it('counts paper, cuts and the requests of a raw job', () => {
  expect(segment(bytesOf('\x10\x04\x01\x1bJ\xff\x1dV\x01\x1dr\x01'))).toEqual([
    { end: 12, paper: 16, cuts: 1, realtimeRequests: 1, inTurnRequests: 1 },
  ]);
});

it.each([
  ['in what may be the data of an unknown command', bytesOf('\x1b\x7f', '\x1b!\0'.repeat(2000))],
  ['where a customer display would get it', bytesOf('\x1b=\x02', 'total\n'.repeat(1000))],
])('puts no request %s', (_, bytes) => {
  expect(segment(bytes)).toHaveLength(1);
});
