/** Times a receipt page of PDF beside `pdftoppm`, which has to be on the PATH, as has `chromium`. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import bwip from '@bwip-js/node';
import { compile } from '@tearbar/compiler';
import { chromium } from 'playwright-core';
import { race, type Work } from './measure';

/** The ways in which `pdftoppm` can draw a page for a receipt printer. The quickest counts. */
const SETTINGS = [['-mono'], ['-gray'], ['-gray', '-aa', 'no', '-aaVector', 'no']];

export interface PdfTimes {
  /** Milliseconds for a page, by the clock. */
  tearbar: number;
  pdftoppm: number;
  settings: string;
}

function receipt(number: number): string {
  const rows = Array.from(
    { length: 30 },
    (_, row) =>
      `<tr><td>${1 + (row % 3)} × Käsespätzle no. ${number + row}<td align="right">${row + 4}.50`,
  );
  return `<section style="break-after: page; font: 9pt sans-serif">
    <h2 align="center">Order ${number}</h2><table width="100%">${rows.join('')}</table><hr>
    <div style="width: 45mm">${bwip.toSVG({ bcid: 'code128', text: `R-${number}`, height: 8 })}</div>
    <div style="width: 22mm">${bwip.toSVG({ bcid: 'qrcode', text: `https://example.com/${number}` })}</div>
  </section>`;
}

/** Pages of 72 × 200 mm that are nearly full, so that trimming them saves nothing. */
async function receipts(count: number): Promise<Buffer> {
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ offline: true });
    const pages = Array.from({ length: count }, (_, index) => receipt(1000 + index));
    await page.setContent(`<body style="margin: 0 1mm">${pages.join('')}`);
    return await page.pdf({ width: '72mm', height: '200mm' });
  } finally {
    await browser.close();
  }
}

/** A file of many pages spreads the start of `pdftoppm`'s process over them. */
export async function timePdf(pages: number): Promise<PdfTimes> {
  const pdf = await receipts(pages);
  const folder = mkdtempSync(join(tmpdir(), 'tearbar-bench-'));
  const file = join(folder, 'receipts.pdf');
  writeFileSync(file, pdf);
  const document = { blocks: [{ type: 'pdf', data: pdf.toString('base64') }] };
  const tearbar: Work = async () => (await compile(document, { profile: 'epson-tm-t20iii' })).bytes;
  const peers = SETTINGS.map(
    (flags): Work =>
      () =>
        execFileSync('pdftoppm', ['-r', '203', ...flags, file], { maxBuffer: Infinity }),
  );
  try {
    const speeds = await race([tearbar, ...peers], [tearbar]);
    const [own = NaN, ...others] = speeds.map(({ wall }) => 1000 / wall / pages);
    const best = Math.min(...others);
    return {
      tearbar: own,
      pdftoppm: best,
      settings: SETTINGS[others.indexOf(best)]?.join(' ') ?? '',
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
