import { writeFile } from 'node:fs/promises';
import { preview } from '@tearbar/emulator';
import { checkPages, looksLikeJson, looksLikePdf, readInput } from '../read-input';
import { compileDocument, type CompileFileOptions, type Terminal, writeAll } from './compile-run';
import { loadProfile } from '../load-profile';

export interface PreviewOptions extends CompileFileOptions {
  png?: string;
}

export async function previewFile(
  file: string,
  options: PreviewOptions,
  { stdin, stdout, stderr }: Terminal,
): Promise<void> {
  const profile = await loadProfile(options.profile);
  const contents = await readInput(file, stdin);
  const isPdf = looksLikePdf(file, contents);
  checkPages(file, isPdf, options.pages);
  const bytes =
    isPdf || looksLikeJson(file, contents)
      ? await compileDocument(file, contents, { ...options, profile }, stderr)
      : contents;

  const paper = await preview(bytes, profile);
  for (const problem of paper.problems) stderr.write(`Problem: ${problem}\n`);
  if (options.png) await writeFile(options.png, await paper.png());
  await writeAll(stdout, paper.text);
}
