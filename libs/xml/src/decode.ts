import { XmlError } from './error';

/** First bytes that settle the encoding: a byte-order mark, or a `<` in UTF-16. */
const SIGNATURES: [encoding: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-16le', [0x3c, 0x00]],
  ['utf-16be', [0x00, 0x3c]],
];

const DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']/;
const LONGEST_DECLARATION = 200;

/**
 * Decodes a document as its first bytes say, or else as its declaration does, or else as the
 * `charset` of its media type does. Browsers send UTF-8 whatever a page's script has declared, so
 * bytes that are valid UTF-8 are taken as that; text in another encoding hardly ever is.
 */
export function decodeXml(bytes: Uint8Array, charset?: string): string {
  const signed = SIGNATURES.find(([, start]) => start.every((byte, at) => bytes[at] === byte));
  const start = String.fromCharCode(...bytes.subarray(0, LONGEST_DECLARATION));
  const named = [DECLARATION.exec(start)?.[1], charset].filter((name) => name !== undefined);
  // A .NET StringWriter declares UTF-16 over text that is then sent in some other encoding.
  const others = named.filter((name) => !/^utf-?(8|16)/i.test(name));
  const encodings = signed ? [signed[0]] : ['utf-8', ...others];

  for (const encoding of encodings) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      // The encoding is unknown, or the bytes are not in it.
    }
  }
  throw new XmlError('malformed', `The XML cannot be read as ${encodings.join(' or ')}.`);
}
