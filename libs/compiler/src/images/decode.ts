import { checkpoint } from '@tearbar/checkpoint';
import { documentLimits } from '@tearbar/document';
import type { Sharp } from 'sharp';
import { refuse } from '../errors';
import { lazy } from '../lazy';
import type { Size } from '../text/style';
import { decodeBmp, MOST_BMP_PIXELS, sizeOfBmp } from './bmp';
import { type ImageFile, imageFile, type ImageFormat } from './file';
import { type Greyscale, luma } from './greyscale';
import { drawInChildProcess, isQuickToDraw } from './svg';

const PIXELS_PER_MS = 50_000;

const library = lazy(async () => (await import('sharp')).default);

/** Turns a decoder's failure into a refusal that names the format and the cause. */
async function reading<T>(file: ImageFile, pointer: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const [reason] = (error as Error).message.trim().split('\n');
    const message = `The ${file.format.toUpperCase()} file cannot be read: ${reason}`;
    refuse('invalid-image', pointer, message);
  }
}

async function open({ bytes, format }: ImageFile): Promise<Sharp> {
  const sharp = await library();
  if (format === 'bmp') {
    const { width, height, rgba } = await decodeBmp(bytes);
    return sharp(rgba, { raw: { width, height, channels: 4 } });
  }
  // The size is checked from the header, where the refusal can say what it is.
  return sharp(bytes, { autoOrient: true, failOn: 'error', limitInputPixels: false });
}

/** The size of an image the right way up, from its header. */
export async function sizeOf(file: ImageFile, pointer: string): Promise<Size> {
  const isBmp = file.format === 'bmp';
  const { width, height } = await reading(file, pointer, async () =>
    isBmp ? sizeOfBmp(file.bytes) : (await (await open(file)).metadata()).autoOrient,
  );
  const limit = isBmp ? MOST_BMP_PIXELS : documentLimits.imagePixels;
  if (width * height > limit) {
    const message = `The image has ${width} × ${height} pixels; the limit is ${limit} in all.`;
    refuse('image-too-large', pointer, message);
  }
  // Decoding cannot be interrupted, so it is announced.
  checkpoint((width * height) / PIXELS_PER_MS);
  return { width, height };
}

/** An image on white paper, at `size`. */
export async function decode(file: ImageFile, size: Size, pointer: string): Promise<Greyscale> {
  const apart = file.format === 'svg' && !isQuickToDraw(file.bytes, size);
  const bytes = apart ? await drawInChildProcess(file.bytes, size, pointer) : file.bytes;
  const rgb = await reading(file, pointer, async () =>
    (await open({ ...file, bytes }))
      .flatten({ background: 'white' })
      .resize({ ...size, fit: 'fill' })
      .toColourspace('srgb')
      .timeout({ seconds: documentLimits.imageSeconds })
      .raw()
      .toBuffer(),
  );
  return { ...size, pixels: lumaOf(rgb) };
}

function lumaOf(rgb: Uint8Array): Uint8Array {
  const pixels = new Uint8Array(rgb.length / 3);
  for (let to = 0, at = 0; to < pixels.length; to++, at += 3) {
    pixels[to] = luma(rgb[at] as number, rgb[at + 1] as number, rgb[at + 2] as number);
  }
  return pixels;
}

interface ImageInfo extends Size {
  format: ImageFormat;
}

/** Checks an upload by decoding it. Throws a CompileError if it could not be printed. */
export async function inspectImage(bytes: Uint8Array): Promise<ImageInfo> {
  const file = imageFile(bytes, '');
  const size = await sizeOf(file, '');
  await decode(file, { width: Math.min(size.width, 64), height: Math.min(size.height, 64) }, '');
  return { format: file.format, ...size };
}
