/** What can be told of an image file without decoding it. */
import { documentLimits } from '@tearbar/document';
import { refuse } from '../errors';

/** How each format's files start. */
const SIGNATURES = {
  png: /^\x89PNG/,
  jpeg: /^\xff\xd8\xff/,
  webp: /^RIFF.{4}WEBP/s,
  gif: /^GIF8[79]a/,
  bmp: /^BM.{13}\0\0\0/s,
  tiff: /^(II[*+]\0|MM\0[*+])/,
  avif: /^.{4}ftyp.{0,40}avi[fs]/s,
};
const SIGNATURE_BYTES = 64;

/** Files that people take for pictures, and that no decoder here reads. */
const UNREADABLE = {
  'a HEIC photo': /^.{4}ftyp(hei[cxms]|hev[cx]|mif1)/s,
  'a PDF or Illustrator file': /^%PDF/,
  'a PostScript file': /^(%!PS|\xc5\xd0\xd3\xc6)/,
  'a Photoshop file': /^8BPS/,
  // eslint-disable-next-line no-control-regex
  'a Windows icon': /^\0\0\x01\0/,
};

const matching = <Name extends string>(
  signatures: Record<Name, RegExp>,
  start: string,
): Name | undefined =>
  (Object.keys(signatures) as Name[]).find((name) => signatures[name].test(start));

export type ImageFormat = keyof typeof SIGNATURES | 'svg';

export interface ImageFile {
  format: ImageFormat;
  bytes: Buffer;
  /** An SVG's text is set in whatever fonts the server has. */
  usesFonts: boolean;
}

/** A file in base64 or as a `data:` URL, or undefined for any other text. */
export function decodeBase64(data: string): Buffer | undefined {
  const base64 = data.replace(/^data:[^,]{0,100};base64,/, '');
  return /[^\w+/=\s-]/.test(base64) ? undefined : Buffer.from(base64, 'base64');
}

export function fromBase64(data: string, pointer: string): Buffer {
  const message = 'Expected a file in base64. An image is never fetched.';
  return decodeBase64(data) ?? refuse('invalid-image', pointer, message);
}

/** Only these formats reach the decoder, which knows many more. */
export function imageFile(file: Uint8Array, pointer: string): ImageFile {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (bytes.length > documentLimits.imageBytes) {
    const message = `The image has ${bytes.length} bytes; the limit is ${documentLimits.imageBytes}.`;
    refuse('image-too-large', pointer, message);
  }
  const start = bytes.toString('latin1', 0, SIGNATURE_BYTES);
  const format = matching(SIGNATURES, start);
  if (format) return { format, bytes, usesFonts: false };
  const other = matching(UNREADABLE, start);
  if (other) {
    const orBlock = start.startsWith('%PDF') ? ', or print it in a "pdf" block' : '';
    refuse('invalid-image', pointer, `The image is ${other}. Save it as a PNG or JPEG${orBlock}.`);
  }

  const encoding = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' }[start.slice(0, 2)];
  const text = new TextDecoder(encoding).decode(bytes).trimStart();
  if (!text.startsWith('<') || !/<svg[\s>]/.test(text)) {
    refuse(
      'invalid-image',
      pointer,
      'The image is not a PNG, JPEG, WebP, GIF, BMP, TIFF, AVIF or SVG file.',
    );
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
