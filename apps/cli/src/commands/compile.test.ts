import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { compile } from '@tearbar/compiler';
import { pdfOf } from '@tearbar/testing';
import { afterAll, describe, expect, it } from 'vitest';
import { compileFile } from './compile-run';
import { previewFile, type PreviewOptions } from './preview-run';

const folder = mkdtempSync(join(tmpdir(), 'tearbar-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function saved(name: string, contents: string | Buffer): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

async function run(
  command: typeof previewFile,
  file: string,
  options: Partial<PreviewOptions> = {},
  input = '',
) {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const output = Promise.all([buffer(stdout), text(stderr)]);
  stdin.end(input);
  await command(file, { profile: 'wp-k617', ...options }, { stdin, stdout, stderr });
  stdout.end();
  stderr.end();
  const [out, err] = await output;
  return { out, err };
}

const document = { blocks: [{ type: 'text', text: 'Käse 4€' }, { type: 'cut' }] };
const json = JSON.stringify(document, null, 2);

describe('compile', () => {
  it.each([
    ['UTF-8', Buffer.from(json)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${json}`)],
    ['CRLF', Buffer.from(json.replaceAll('\n', '\r\n'))],
    ['UTF-16LE', Buffer.from(`\ufeff${json}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${json}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(json, 'utf16le')],
  ])('reads a file saved as %s', async (_, contents) => {
    const { bytes } = await compile(document, { profile: 'wp-k617' });
    expect(await run(compileFile, saved('doc.json', contents))).toEqual({
      out: Buffer.from(bytes),
      err: '',
    });
  });

  it('reads stdin, and puts warnings on stderr', async () => {
    const { out, err } = await run(compileFile, '-', { profile: 'se-20' }, json);
    expect(out.toString('latin1')).toContain('se 4');
    expect(err).toMatch(/^warning \(no-cutter\) at \/blocks\/1: /);
  });

  it.each([
    ['{\n  "blocks": [],\n}', /not valid JSON: .* at line 3, column 1/],
    [Buffer.from(json.replace('€', ''), 'latin1'), /Save it as UTF-8/],
    ['', /is empty/],
    ['{"blocks":[{"type":"text","text":"a","blod":true}]}', /\/blocks\/0\/blod: Unknown field/],
  ])('says what is wrong with bad file %#', async (contents, message) => {
    await expect(run(compileFile, saved('bad.json', contents))).rejects.toThrow(message);
  });

  it('names a missing file and an unknown profile', async () => {
    await expect(run(compileFile, join(folder, 'none.json'))).rejects.toThrow(/no such file/);
    await expect(run(compileFile, '-', { profile: 'nope' })).rejects.toThrow(/"nope".*se-20/);
  });
});

describe('preview', () => {
  it('shows a document, whatever its file is called', async () => {
    const png = join(folder, 'ticket.png');
    const file = saved('ticket.txt', Buffer.from(`\ufeff${json}`, 'utf16le'));
    expect(String((await run(previewFile, file, { png })).out)).toBe('Käse 4€\n[cut]\n');
    const width = readFileSync(png).readUInt32BE(16);
    expect(width).toBe(512);
  });

  it('shows pages of a PDF, which compile takes too', async () => {
    const pages = ['', '72 72 36 36 re f'].map((content) => ({ width: 204, height: 600, content }));
    const file = saved('receipt', pdfOf(pages));
    const { out, err } = await run(previewFile, file, { pages: '2' });
    expect([String(out), err]).toEqual([
      expect.stringMatching(/^\[image \d+x9[01]\]\n\[cut\]/),
      '',
    ]);
    expect((await run(compileFile, file)).err).toMatch(/^warning \(blank-page\)/);
    await expect(run(previewFile, '-', { pages: '2' }, json)).rejects.toThrow(
      /--pages is for a PDF/,
    );
  });

  it('shows bytes, and what the model does not know', async () => {
    const { out, err } = await run(previewFile, saved('job.bin', '\x1b@Hello\n\x1b\x01'));
    expect(String(out)).toBe('Hello\n');
    expect(err).toMatch(/^Problem: .*1B 01/);
  });

  it('takes a profile from a file, and assets from a folder', async () => {
    const profile = saved('narrow.json', '{"id":"narrow","extends":"generic-80","width":240}');
    saved(
      'logo',
      '<svg xmlns="http://www.w3.org/2000/svg" width="480" height="40"><rect width="480" height="40"/></svg>',
    );
    const showing = (asset: string) =>
      run(
        previewFile,
        '-',
        { profile, assets: folder },
        JSON.stringify({ blocks: [{ type: 'image', asset }] }),
      );
    expect(String((await showing('logo')).out)).toBe('[image 240x20]\n');
    await expect(showing('./logo')).rejects.toThrow(/no asset/);
  });
});
