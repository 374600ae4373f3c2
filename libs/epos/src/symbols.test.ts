/** Codes are read back from the paper by ZXing, which shares nothing with the encoder. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { hex, printed } from './test-support';

// Without this, the scanner would download its WebAssembly.
const wasm = createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm');
prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(readFileSync(wasm)).buffer } });

const [THERMAL, IMPACT] = [['epson-tm-t20iii', 'generic-58'], 'epson-tm-u220'];
const GTIN = '0950110153000';

async function scanned(content: string, profile: string) {
  const paper = await printed(content, profile);
  const margin = { top: 40, bottom: 40, left: 40, right: 40, background: 'white' };
  const png = await sharp(await paper.png())
    .extend(margin)
    .png()
    .toBuffer();
  const codes = await readBarcodes(png, { textMode: 'Plain' });
  return { texts: codes.map(({ text }) => text), warnings: paper.warnings };
}

const symbol = (type: string, data = 'A17') => `<symbol type="${type}">${data}</symbol>`;
const gsK = (kind: number, fn: number, rest: string) =>
  `\x1d(k${String.fromCharCode(rest.length + 2, 0, kind, fn)}${rest}`;

describe.for([...THERMAL, IMPACT])('on %s', (profile) => {
  const common = ['qrcode_model_2', 'pdf417_standard', 'azteccode_fullrange', 'datamatrix_square'];
  test.for(common)('a symbol of the type %s scans', async (type) => {
    expect(await scanned(symbol(type), profile)).toEqual({ texts: ['A17'], warnings: [] });
  });

  test.for([
    ['PDF417', 48],
    ['QR', 49],
    ['Aztec', 53],
    ['Data Matrix', 54],
  ] as const)('a %s code in a command scans', async ([, kind]) => {
    const content = hex(gsK(kind, 67, '\x04') + gsK(kind, 80, '0A17') + gsK(kind, 81, '0'));
    expect(await scanned(content, profile)).toEqual({ texts: ['A17'], warnings: [] });
  });
});

describe.for(THERMAL)('drawn on %s', (profile) => {
  test.for([
    ['qrcode_micro', 'A17'],
    ['pdf417_truncated', 'A17'],
    ['azteccode_compact', 'A17'],
    ['datamatrix_rectangle_12', 'A17'],
    ['maxicode_mode_4', 'A17'],
    ['gs1_databar_stacked', GTIN],
    ['gs1_databar_stacked_omnidirectional', GTIN],
    ['gs1_databar_expanded_stacked', `(01)${GTIN}3(10)A17`, `${GTIN}310A17`],
  ])('a symbol of the type %s scans', async ([type, data, read = data]) => {
    expect(await scanned(symbol(type!, data), profile)).toEqual({
      texts: [expect.stringContaining(read!)],
      warnings: [],
    });
  });
});

test('a drawn code that had to be scaled is warned of', async () => {
  const page = `<page><area x="0" y="0" width="576" height="99"/>${symbol('qrcode_model_2')}</page>`;
  expect(await scanned(page, 'epson-tm-t20iii')).toEqual({ texts: ['A17'], warnings: [] });
  for (const [content, profile] of [
    [page, 'generic-58'],
    [symbol('qrcode_micro'), IMPACT],
  ] as const)
    expect((await printed(content, profile)).warnings).toEqual([
      expect.stringContaining('may not scan'),
    ]);
});
