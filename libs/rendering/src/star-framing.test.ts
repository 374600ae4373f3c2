import { compile, compileRaw } from '@tearbar/compiler';
import { preview, VirtualPrinter } from '@tearbar/emulator';
import { builtInProfiles, isStar } from '@tearbar/profiles';
import type { Segment } from '@tearbar/protocol';
import { starBytes, type StarCommandName, starSyntax } from '@tearbar/star';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { frameForStar } from './star-framing';

/** One of each language. */
const profiles = [...new Map(builtInProfiles.filter(isStar).map((p) => [p.language, p])).values()];

const command = fc
  .tuple(
    fc.constantFrom(...(Object.keys(starSyntax) as StarCommandName[])),
    fc.array(fc.oneof(fc.nat(1), fc.nat(3), fc.nat(255)), { minLength: 1, maxLength: 7 }),
  )
  .map(([name, args]) => starBytes(name, ...args));
const noise = fc.array(command, { maxLength: 30, size: 'max' }).map((all) => Buffer.concat(all));

/** The job as an agent sends it on a serial line. */
const withEtbs = (bytes: Uint8Array, segments: Segment[]): Buffer =>
  Buffer.concat(
    segments.flatMap(({ end, band, tail }, i) => [
      Buffer.from(band?.head ?? '', 'base64'),
      bytes.subarray(segments[i - 1]?.end ?? 0, end),
      Buffer.from(tail ?? '', 'base64'),
      starBytes('etb'),
    ]),
  );

describe.for(profiles)('on $id', (profile) => {
  const blocks = [
    { type: 'text', text: 'a note that runs over several lines '.repeat(6) },
    { type: 'feed', lines: 9 },
    { type: 'qr', data: 'https://example.com/receipts/7', size: 6 },
    { type: 'cut' },
  ];

  it('a ticket takes the paper that the virtual printer uses, within 2 mm', async () => {
    const heightOf = async (copies: number) => {
      const document = {
        blocks: [...Array(copies).fill(blocks.slice(0, -1)).flat(), blocks.at(-1)],
      };
      const { bytes } = await compile(document, { profile });
      const { height } = await sharp(await (await preview(bytes, profile)).png()).metadata();
      return frameForStar(bytes, profile).paperLength - (height * 25.4) / profile.dpi;
    };
    expect(Math.abs((await heightOf(3)) - (await heightOf(1)))).toBeLessThan(2);
  });

  it('segments fit half the buffer, and ETBs between them change nothing on paper', async () => {
    const { bytes } = await compile({ blocks }, { profile });
    const { segments = [] } = frameForStar(bytes, profile).framing;
    const lengths = segments.map(({ end }, i) => end - (segments[i - 1]?.end ?? 0));
    expect(lengths.length).toBeGreaterThan(2);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(profile.receiveBuffer / 2);

    const divided = await preview(withEtbs(bytes, segments), profile);
    expect(divided.problems).toEqual([]);
    expect(await divided.png()).toEqual(await (await preview(bytes, profile)).png());
  });

  it('noise is prepared, framed and printed, and leaves no command open', async () => {
    const marks = fc.constantFrom([], [], [], ['COPY']);
    const property = fc.asyncProperty(noise, marks, async (raw, marks) => {
      const { bytes } = await compileRaw(raw, { profile, marks });
      expect(frameForStar(bytes, profile).framing.segments?.at(-1)?.end).toBe(bytes.length);
      const printer = new VirtualPrinter(profile);
      printer.takeJob(bytes);
      expect(printer.buffered).toBe(0);
      expect(printer.text()).toBe((await preview(bytes, profile)).text);
    });
    await fc.assert(property, { seed: 15, numRuns: 60 });
  });
});
