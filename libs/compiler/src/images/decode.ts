import { checkpoint } from '@tearbar/checkpoint';
import { documentLimits } from '@tearbar/document';
import type { Sharp } from 'sharp';
import { refuse } from '../errors';
import { lazy } from '../lazy';
import type { Size } from '../text/style';
import type { Greyscale } from './dither';
import { type ImageFile, imageFile, type ImageFormat } from './file';
import { drawInChildProcess, isQuickToDraw } from './svg';

const PIXELS_PER_MS = 50_000;

const library = lazy(async () => (await import('sharp')).default);

async function decoding<T>(
  { bytes, format }: ImageFile,
  pointer: string,
  use: (image: Sharp) => Promise<T>,
): Promise<T> {
  const sharp = await library();
  try {
    // The size is checked from the header, where the refusal can say what it is.
    return await use(sharp(bytes, { autoOrient: true, failOn: 'error', limitInputPixels: false }));
  } catch (error) {
    const [reason] = (error as Error).message.trim().split('\n');
    refuse('invalid-image', pointer, `The ${format.toUpperCase()} file cannot be read: ${reason}`);
  }
}

/** The size of an image the right way up, from its header. */
export async function sizeOf(file: ImageFile, pointer: string): Promise<Size> {
  const { width, height } = (await decoding(file, pointer, (image) => image.metadata())).autoOrient;
  if (width * height > documentLimits.imagePixels) {
    const message = `The image has ${width} × ${height} pixels; the limit is ${documentLimits.imagePixels} in all.`;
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
  const rgb = await decoding({ ...file, bytes }, pointer, (image) =>
    image
      .flatten({ background: 'white' })
      .resize({ ...size, fit: 'fill' })
      .toColourspace('srgb')
      .timeout({ seconds: documentLimits.imageSeconds })
      .raw()
      .toBuffer(),
  );
  return { ...size, pixels: lumaOf(rgb) };
}

/** Rec. 601 luma. The decoder's own greyscale goes through linear light, and doubles its time. */
function lumaOf(rgb: Uint8Array): Uint8Array {
  const luma = new Uint8Array(rgb.length / 3);
  for (let to = 0, at = 0; to < luma.length; to++, at += 3) {
    const sum = 77 * (rgb[at] as number) + 150 * (rgb[at + 1] as number);
    luma[to] = (sum + 29 * (rgb[at + 2] as number)) >> 8;
  }
  return luma;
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
