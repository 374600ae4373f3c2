/** Reading the files that `compile` and `preview` are given. */
import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import type { Assets } from '@tearbar/compiler';

const MAX_FILE_BYTES = 64 * 1024 * 1024;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** The bytes of a file, or of `stdin` for "-". */
export async function readInput(file: string, stdin: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of file === '-' ? stdin : createReadStream(file)) {
      chunks.push(chunk as Buffer);
      length += (chunk as Buffer).length;
      if (length > MAX_FILE_BYTES) throw new Error(`it has more than ${MAX_FILE_BYTES} bytes`);
    }
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${file}: ${REASONS[code] ?? message}.`, { cause });
  }
  return Buffer.concat(chunks);
}

/** JSON starts with ASCII, so UTF-16 shows by its mark or by a zero in the first two bytes. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Whether a file is meant as a document, even a broken one, and not as bytes for a printer. */
export function looksLikeJson(file: string, bytes: Uint8Array): boolean {
  const start = new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 1024));
  return /\.json$/i.test(file) || /^\s*\{\s*"/.test(start);
}

/** Parses JSON as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function parseJson(file: string, bytes: Uint8Array): unknown {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error(`${file} is not UTF-8 or UTF-16 text. Save it as UTF-8.`, { cause });
  }
  if (text.trim() === '') throw new Error(`${file} is empty.`);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message.replace(/ at position (\d+).*/, (_, position) => {
      const lines = text.slice(0, Number(position)).split(/\r\n?|\n/);
      return ` at line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
    });
    throw new Error(`${file} is not valid JSON: ${reason}`, { cause });
  }
}

/** Each asset is the file of that name in `folder`. */
export function assetsIn(folder: string): Assets {
  return async (id) =>
    id === basename(id) ? readFile(join(folder, id)).catch(() => undefined) : undefined;
}
