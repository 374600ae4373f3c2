/** Reads the files that commands are given. */
import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import type { Assets } from '@tearbar/compiler';
import { encodingOfJson } from '@tearbar/runtime';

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

/** Whether a file is meant as a document, even a broken one, and not as bytes for a printer. */
export function looksLikeJson(file: string, bytes: Uint8Array): boolean {
  const start = new TextDecoder(encodingOfJson(bytes)).decode(bytes.subarray(0, 1024));
  return /\.json$/i.test(file) || /^\s*\{\s*"/.test(start);
}

/** Whether a file is meant as a PDF. The script that made it may have put blank lines in front. */
export const looksLikePdf = (file: string, bytes: Buffer): boolean =>
  /\.pdf$/i.test(file) || /^(\xef\xbb\xbf)?\s*%PDF-/.test(bytes.toString('latin1', 0, 1024));

/** The document that prints a PDF file as one ticket. */
export function pdfTicket(bytes: Buffer, pages: string | undefined): object {
  return { blocks: [{ type: 'pdf', data: bytes.toString('base64'), pages }, { type: 'cut' }] };
}

/** Throws if `--pages` is given for anything but a PDF. */
export function checkPages(file: string, isPdf: boolean, pages: string | undefined): void {
  if (pages !== undefined && !isPdf) throw new Error(`--pages is for a PDF, and ${file} is none.`);
}

/** Each asset is the file of that name in `folder`. */
export function assetsIn(folder: string): Assets {
  return async (id) =>
    id === basename(id) ? readFile(join(folder, id)).catch(() => undefined) : undefined;
}
