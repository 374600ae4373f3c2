import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { type BlockOf, documentLimits } from '@tearbar/document';
import sharp, { type Sharp } from 'sharp';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Bitmap } from '../bitmap';
import {
  dotsOf,
  thermalProfiles,
  greyImage,
  inkOf,
  inkOn,
  print,
  profileOf,
} from '../test-support';
import { inspectImage } from './decode';

const imageOf = (file: Uint8Array | string): BlockOf<'image'> => ({
  type: 'image',
  data: Buffer.from(file).toString('base64'),
});

const svg = (content: string, size = 'width="40" height="40"'): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${content}</svg>`;

/** A black bar at the top left, on a background that is black but transparent. */
const BAR = '<rect width="32" height="16"/>';
const logo = (): Sharp => sharp(Buffer.from(svg(BAR, 'width="64" height="48"')));
const barInk = { left: 0, top: 0, right: 32, bottom: 16, count: 512 };

describe.each(thermalProfiles)('on %s', (_, profile) => {
  it('a transparent background is white', async () => {
    expect(await inkOn(profile, imageOf(await logo().png().toBuffer()))).toEqual(barInk);
  });

  it('an image wider than the paper is scaled to it', async () => {
    const paper = await print(profile, await greyImage(profile.width * 3, 144, () => 0));
    const { width } = profile;
    expect(inkOf(await dotsOf(paper))).toMatchObject({
      right: width,
      bottom: 48,
      count: width * 48,
    });
    expect(paper.warnings).toMatchObject([{ code: 'image-scaled', pointer: '/blocks/0' }]);
  });

  it('an image of 3,000 rows comes out dot for dot, in bands with no seam', async () => {
    // Slanted stripes, which would show a row that is lost, doubled or shifted, and a gap.
    const isBlack = (x: number, y: number): boolean =>
      x < 100 && y < 3_000 && (x + y) % 11 < 5 && (y < 1_000 || y > 1_300);
    const paper = await print(
      profile,
      await greyImage(100, 3_000, (x, y) => (isBlack(x, y) ? 0 : 255)),
    );
    const dots = await dotsOf(paper);
    expect(dots.height - 3_000).toSatisfy((excess: number) => excess >= 0 && excess < 24);
    expect(Buffer.from(dots.data).equals(Bitmap.from(dots.width, dots.height, isBlack).data)).toBe(
      true,
    );
    // The gap is fed, not sent.
    // Without `ESC J` that costs a byte a row, and the short bands of those models add headers.
    const extra = profile.commands.includes('feed') ? 0 : 301 + 8 * (3_000 / 24);
    expect(paper.bytes.length).toBeLessThan(13 * 2_750 + extra);
  });

  it('an image is aligned to the dot, and text after it starts at the left', async () => {
    const square = await greyImage(21, 24, () => 0);
    const centred = await inkOn(profile, { ...square, align: 'center' });
    expect(centred).toMatchObject({ left: (profile.width - 21) >> 1, count: 21 * 24 });
    const paper = await print(profile, [
      { ...square, align: 'right' },
      { type: 'text', text: 'H' },
    ]);
    const dots = await dotsOf(paper);
    expect(inkOf(dots, { bottom: 24 })).toMatchObject({ right: profile.width, count: 21 * 24 });
    expect(inkOf(dots, { top: 24 }).left).toBeLessThan(4);
  });

  it('no real-time command survives in a picture, in rows or in columns', async () => {
    const bytes = [
      0xff, 0x10, 0x14, 0x01, 0x00, 0x01, 0x10, 0x04, 0x01, 0x10, 0x10, 0x05, 0x02, 0xff, 0xff,
    ];
    const grey = (bit: number): number => ((bytes[bit >> 3]! << (bit & 7)) & 0x80 ? 0 : 255);
    const rows = await greyImage(120, 8, (x) => grey(x));
    const columns = await greyImage(5, 24, (x, y) => grey(24 * x + y));
    const paper = await print(profile, [columns, rows]);
    // eslint-disable-next-line no-control-regex
    expect(Buffer.from(paper.bytes).toString('latin1')).not.toMatch(/\x10[\x04\x05\x14]/);
    expect(paper.drawerPulses).toBe(0);
  });
});

describe('an image', () => {
  const profile = profileOf('epson-tm-t20iii');
  const onWhite = (): Sharp => logo().flatten({ background: 'white' });

  it.each<[string, () => Promise<Buffer>]>([
    ['JPEG', () => onWhite().jpeg().toBuffer()],
    ['CMYK JPEG', () => onWhite().toColourspace('cmyk').jpeg().toBuffer()],
    ['WebP', () => logo().webp().toBuffer()],
    ['16-bit PNG', () => logo().toColourspace('rgb16').png().toBuffer()],
    ['grey PNG with alpha', () => logo().toColourspace('b-w').png().toBuffer()],
    ['palette PNG', () => logo().png({ palette: true }).toBuffer()],
    ['SVG', async () => Buffer.from(svg(BAR))],
    [
      'SVG in UTF-16',
      async () =>
        Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>\r\n${svg(BAR)}`, 'utf16le'),
    ],
  ])('may be a %s', async (_, file) => {
    expect(await inkOn(profile, { ...imageOf(await file()), dither: 'threshold' })).toEqual(barInk);
  });

  it('is turned as its EXIF says', async () => {
    const file = await onWhite().withMetadata({ orientation: 6 }).jpeg().toBuffer();
    const ink = await inkOn(profile, { ...imageOf(file), dither: 'threshold' });
    expect(ink).toEqual({ left: 32, top: 0, right: 48, bottom: 32, count: 512 });
    expect(await inspectImage(file)).toEqual({ format: 'jpeg', width: 48, height: 64 });
  });

  it('takes a width, a data: URL and an asset', async () => {
    const { data } = imageOf(svg(BAR));
    const doubled = await inkOn(profile, {
      type: 'image',
      data: `data:image/svg+xml;base64,${data}`,
      width: 80,
    });
    expect(doubled).toMatchObject({ right: 64, bottom: 32, count: 2048 });
    const assets = async (id: string) => (id === 'logo' ? Buffer.from(svg(BAR)) : undefined);
    const paper = await print(profile, { type: 'image', asset: 'logo' }, { assets });
    expect(inkOf(await dotsOf(paper))).toEqual(barInk);
    await expect(
      print(profile, { type: 'image', asset: 'other' }, { assets }),
    ).rejects.toMatchObject({
      code: 'unknown-asset',
      faults: [{ pointer: '/blocks/0/asset' }],
    });
  });

  it.each([
    ['threshold', 64, 1],
    ['threshold', 192, 0],
    ['floyd-steinberg', 64, 0.75],
    ['floyd-steinberg', 192, 0.25],
    ['atkinson', 128, 0.5],
    ['atkinson', 245, 0],
  ] as const)('by %s, has for grey %i a share of %f black dots', async (dither, grey, share) => {
    const { count } = await inkOn(profile, { ...(await greyImage(203, 200, () => grey)), dither });
    expect(Math.abs(count / (203 * 200) - share)).toBeLessThan(0.01);
  });

  it('is refused when broken, or not an image at all', async () => {
    const png = Buffer.from((await greyImage(200, 200, (x, y) => x * y)).data, 'base64');
    const files = [
      png.subarray(0, 20),
      png.subarray(0, png.length >> 1),
      'hello',
      '<svg <',
      'GIF89a',
    ];
    const url = { type: 'image', data: 'https://example.com/logo.png' } as const;
    for (const block of [...files.map(imageOf), url]) {
      await expect(print(profile, block)).rejects.toMatchObject({
        code: 'invalid-image',
        faults: [{ pointer: '/blocks/0/data' }],
      });
    }
    await expect(inspectImage(files[1] as Buffer)).rejects.toThrow(/PNG file cannot be read/);
  });

  it('is refused from its header when enormous', async () => {
    const png = await logo().png().toBuffer();
    png.writeUInt32BE(30_000, 16);
    png.writeUInt32BE(30_000, 20);
    png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
    await expect(print(profile, imageOf(png))).rejects.toThrow(/30000 × 30000 pixels/);
    const sliver = { ...imageOf(svg(BAR, 'width="1" height="1000"')), width: 500 };
    await expect(print(profile, sliver)).rejects.toThrow(/500000 dots tall/);
  });

  it('is given up when it is an SVG that would take hours', async () => {
    const noise = '<feTurbulence numOctaves="8" baseFrequency=".1"/>'.repeat(200);
    const size = 'width="576" height="4000"';
    const slow = svg(`<filter id="f">${noise}</filter><rect ${size} filter="url(#f)"/>`, size);
    const { imageSeconds } = documentLimits;
    onTestFinished(() => void Object.assign(documentLimits, { imageSeconds }));
    Object.assign(documentLimits, { imageSeconds: 1 });
    await expect(print(profile, imageOf(slow))).rejects.toThrow(/takes more than 1 second/);
  });

  it('warns that the text of an SVG depends on the server', async () => {
    expect((await print(profile, imageOf(svg('<text y="20">A</text>')))).codes).toEqual([
      'svg-text',
    ]);
  });

  it('fetches nothing from the network or the disk', async () => {
    const requests: unknown[] = [];
    const server = createServer(({ url }, response) => void (requests.push(url), response.end()));
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const folder = mkdtempSync(join(tmpdir(), 'tearbar-'));
    onTestFinished(() => void (server.close(), rmSync(folder, { recursive: true })));
    const file = join(folder, 'logo.png');
    writeFileSync(file, await logo().png().toBuffer());

    const { port } = server.address() as AddressInfo;
    const embedded = `data:image/png;base64,${(await logo().png().toBuffer()).toString('base64')}`;
    const linking = (href: string, gap = ' ') =>
      imageOf(svg(`<image width="64" height="48"${gap}href="${href}"/>`));
    expect(await inkOn(profile, linking(embedded))).toEqual(barInk);
    for (const href of [`http://127.0.0.1:${port}/logo.png`, `file://${file}`, file]) {
      await expect(print(profile, linking(href))).rejects.toThrow(/Nothing is fetched/);
      // A reference that the check overlooks must not be followed either.
      expect((await inkOn(profile, linking(href, ' '.repeat(3_000)))).count).toBe(0);
    }
    expect(requests).toEqual([]);
  });
});
