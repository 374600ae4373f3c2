import fc from 'fast-check';
import sharp, { type Sharp } from 'sharp';
import { describe, expect, it } from 'vitest';
import { compile } from '../index';
import { dotsOf, inkOf, print, profileOf } from '../test-support';
import { decode } from './decode';
import { imageFile } from './file';
import { readPlainPng } from './plain-png';

const profile = profileOf('epson-tm-t20iii');
const imageOf = (file: Buffer) => ({ type: 'image', data: file.toString('base64') }) as const;

const [WIDTH, HEIGHT] = [21, 16];
/** A black block in the top left corner, so that a flipped or shifted picture shows. */
const isBlack = (x: number, y: number): boolean => x < 8 && y < 8;
const BLOCK = { left: 0, top: 0, right: 8, bottom: 8, count: 64 };

function logo(): Sharp {
  const pixels = new Uint8Array(WIDTH * HEIGHT).map((_, at) =>
    isBlack(at % WIDTH, Math.floor(at / WIDTH)) ? 0 : 255,
  );
  return sharp(pixels, { raw: { width: WIDTH, height: HEIGHT, channels: 1 } });
}

/** The logo as Windows saves it. With fewer than 24 bits it has a palette of black and white. */
function bmp(bits: 1 | 4 | 8 | 24 | 32, fromTop = false): Buffer {
  const stride = 4 * Math.ceil((WIDTH * bits) / 32);
  const dataAt = 54 + (bits < 24 ? 8 : 0);
  const file = Buffer.alloc(dataAt + stride * HEIGHT);
  file.write('BM');
  const fields = { 2: file.length, 10: dataAt, 14: 40, 18: WIDTH, 22: fromTop ? -HEIGHT : HEIGHT };
  for (const [at, value] of Object.entries(fields)) file.writeInt32LE(value, Number(at));
  file.writeUInt16LE(1, 26);
  file.writeUInt16LE(bits, 28);
  if (bits < 24) file.fill(0xff, 58, 61).writeUInt32LE(2, 46);
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      if (isBlack(x, y)) continue;
      const at = dataAt + stride * (fromTop ? y : HEIGHT - 1 - y) + ((x * bits) >> 3);
      if (bits >= 24) file.fill(0xff, at, at + 3);
      else file[at] = file.readUInt8(at) | (1 << (8 - bits - ((x * bits) & 7)));
    }
  }
  return file;
}

describe('a logo', () => {
  it.each<[string, () => Buffer | Promise<Buffer>]>([
    ['GIF', () => logo().gif().toBuffer()],
    ['TIFF', () => logo().tiff({ compression: 'lzw' }).toBuffer()],
    ['AVIF', () => logo().avif({ lossless: true, effort: 0 }).toBuffer()],
    ['BMP of 1 bit', () => bmp(1)],
    ['BMP of 4 bits', () => bmp(4)],
    ['BMP of 8 bits', () => bmp(8)],
    ['BMP of 24 bits', () => bmp(24)],
    ['BMP from the top down', () => bmp(24, true)],
    ['BMP of 32 bits with unused alpha', () => bmp(32)],
  ])('prints the same as a %s', async (_, file) => {
    expect(inkOf(await dotsOf(await print(profile, imageOf(await file()))))).toEqual(BLOCK);
  });

  it.each([
    [bmp(24).subarray(0, 400), /BMP file cannot be read: it is cut short/],
    [bmp(24).fill(0x7f, 18, 21).fill(1, 30, 31), /pixels; the limit is 16000000/],
    [Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'latin1'), /is a HEIC photo. Save it as/],
    [Buffer.from('%PDF-1.7'), /is a PDF/],
  ])('that cannot be read is refused with the cause (%#)', async (file, message) => {
    await expect(compile({ blocks: [imageOf(file)] }, { profile })).rejects.toThrow(message);
  });

  it.each([
    ['white on a transparent ground', { r: 255, g: 255, b: 255, alpha: 0.5 }, ['blank-image']],
    ['wholly transparent', { r: 0, g: 0, b: 0, alpha: 0 }, ['blank-image']],
    ['pale, but with some dots', { r: 230, g: 230, b: 230, alpha: 1 }, []],
  ])('that is %s warns only if it has no dots', async (_, background, codes) => {
    const create = { width: 40, height: 40, channels: 4, background } as const;
    const file = await sharp({ create }).png().toBuffer();
    expect((await print(profile, imageOf(file))).codes).toEqual(codes);
  });
});

it('a plain PNG gives the very pixels that the general decoder gives', async () => {
  const size = { width: 9, height: 12 };
  const property = fc.asyncProperty(
    fc.constantFrom(1, 2, 3, 4),
    fc.uint8Array({ minLength: 9 * 12 * 4, maxLength: 9 * 12 * 4 }),
    fc.boolean(),
    async (channels, noise, adaptiveFiltering) => {
      const pixels = noise.subarray(0, size.width * size.height * channels);
      const file = await sharp(pixels, { raw: { ...size, channels } })
        .toColourspace(channels < 3 ? 'b-w' : 'srgb')
        .png({ adaptiveFiltering })
        .toBuffer();
      expect(readPlainPng(file, 576)).toEqual(await decode(imageFile(file, ''), size, ''));
    },
  );
  await fc.assert(property, { seed: 2026, numRuns: 40 });
});
