/** What can be told of an image file without decoding it. */
import { documentLimits } from '@tearbar/document';
import { refuse } from '../errors';

export type ImageFormat = 'png' | 'jpeg' | 'webp' | 'svg';

export interface ImageFile {
  format: ImageFormat;
  bytes: Buffer;
  /** An SVG's text is set in whatever fonts the server has. */
  usesFonts: boolean;
}

export function fromBase64(data: string, pointer: string): Buffer {
  const base64 = data.replace(/^data:[^,]{0,100};base64,/, '');
  if (/[^\w+/=\s-]/.test(base64)) {
    refuse('invalid-image', pointer, 'Expected a file in base64. An image is never fetched.');
  }
  return Buffer.from(base64, 'base64');
}

/** Only these formats reach the decoder, which knows many more. */
export function imageFile(file: Uint8Array, pointer: string): ImageFile {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (bytes.length > documentLimits.imageBytes) {
    const message = `The image has ${bytes.length} bytes; the limit is ${documentLimits.imageBytes}.`;
    refuse('image-too-large', pointer, message);
  }
  const start = bytes.toString('latin1', 0, 12);
  if (start.startsWith('\x89PNG')) return { format: 'png', bytes, usesFonts: false };
  if (start.startsWith('\xff\xd8\xff')) return { format: 'jpeg', bytes, usesFonts: false };
  if (/^RIFF.{4}WEBP/s.test(start)) return { format: 'webp', bytes, usesFonts: false };

  const encoding = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' }[start.slice(0, 2)];
  const text = new TextDecoder(encoding).decode(bytes).trimStart();
  if (!text.startsWith('<') || !/<svg[\s>]/.test(text)) {
    refuse('invalid-image', pointer, 'The image is not a PNG, JPEG, WebP or SVG file.');
  }
  return svgFile(text, pointer);
}

const XML_DECLARATION = /^<\?xml\s[^>]{0,200}\?>/;
const OUTSIDE_REFERENCE =
  /<(?:\w{1,20}:)?(?:image|use|feImage|include)\b[^<>]{0,2000}?\bhref\s*=\s*["'](?!#|data:)|<!ENTITY[^>"']{0,200}\b(?:SYSTEM|PUBLIC)\b/;

/**
 * The renderer is given no base address, so it can load nothing outside the file. It would leave a
 * hole in the picture without a word, which is why such a file is refused.
 */
function svgFile(text: string, pointer: string): ImageFile {
  if (OUTSIDE_REFERENCE.test(text)) {
    const message = 'The SVG refers to another file. Nothing is fetched: embed it as a data: URL.';
    refuse('invalid-image', pointer, message);
  }
  // The declaration may name an encoding, and the text is now UTF-8.
  const bytes = Buffer.from(text.replace(XML_DECLARATION, '').trimStart());
  return { format: 'svg', bytes, usesFonts: /<text[\s>]/.test(text) };
}
