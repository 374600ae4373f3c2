import type { Readable, Writable } from 'node:stream';
import { compile, CompileError } from '@tearbar/compiler';
import type { Profile } from '@tearbar/profiles';
import { parseJson } from '@tearbar/runtime';
import { assetsIn, checkPages, looksLikePdf, pdfTicket, readInput } from '../read-input';
import { loadProfile } from '../load-profile';

export interface Terminal {
  stdin: Readable;
  stdout: Writable;
  stderr: Writable;
}

export interface CompileFileOptions {
  profile: string;
  assets?: string;
  pages?: string;
}

/** Compiles the contents of a document or a PDF file, with its warnings on `stderr`. */
export async function compileDocument(
  file: string,
  contents: Buffer,
  { profile, assets, pages }: Omit<CompileFileOptions, 'profile'> & { profile: Profile },
  stderr: Writable,
): Promise<Uint8Array> {
  const isPdf = looksLikePdf(file, contents);
  checkPages(file, isPdf, pages);
  const document = isPdf ? pdfTicket(contents, pages) : parseJson(file, contents);
  try {
    const options = { profile, assets: assets === undefined ? undefined : assetsIn(assets) };
    const { bytes, warnings } = await compile(document, options);
    for (const { code, pointer, message } of warnings) {
      stderr.write(`warning (${code})${pointer ? ` at ${pointer}` : ''}: ${message}\n`);
    }
    return bytes;
  } catch (cause) {
    if (!(cause instanceof CompileError)) throw cause;
    throw new Error(`Cannot compile ${file} (${cause.code}):\n${cause.message}`, { cause });
  }
}

/** Waits until all is written. A reader that stops early, as `head` does, is no error. */
export function writeAll(stream: Writable, data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    const settle = (error?: NodeJS.ErrnoException | null): void =>
      error && error.code !== 'EPIPE' ? reject(error) : resolve();
    stream.once('error', settle).write(data, settle);
  });
}

export async function compileFile(
  file: string,
  options: CompileFileOptions,
  { stdin, stdout, stderr }: Terminal,
): Promise<void> {
  const profile = await loadProfile(options.profile);
  const contents = await readInput(file, stdin);
  await writeAll(stdout, await compileDocument(file, contents, { ...options, profile }, stderr));
}
