import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import ts from 'typescript';
import { expect, it, onTestFinished } from 'vitest';

const USE = `
  import { compile, CompileError, type Document } from './compiler';
  const document: Document = { blocks: [{ type: 'text', text: 'Tea', bold: true }] };
  // @ts-expect-error A misspelt field.
  const misspelt: Document = { blocks: [{ type: 'text', text: 'Tea', blod: true }] };
  compile(document, { profile: 'wp-k617' }).then(
    ({ bytes, warnings }) => bytes.length + warnings[0].message,
    (error) => error instanceof CompileError && error.faults[0].pointer,
  );
`;

it('has published types that stand on their own', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tearbar-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const script = fileURLToPath(new URL('../../../scripts/build-types.js', import.meta.url));
  await promisify(execFile)(process.execPath, [script, 'compiler', join(folder, 'compiler.d.ts')]);
  writeFileSync(join(folder, 'use.ts'), USE);

  const options = { strict: true, types: [], lib: ['lib.es2022.d.ts'] };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([join(folder, 'use.ts')], options));
  expect(faults.map(({ messageText }) => messageText)).toEqual([]);
});
