/** PDFs as other programs write them. */
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type bwipjs from '@bwip-js/node';
import { lacks, pdfOf, scratchFolder } from '@tearbar/testing';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { require } from '../lazy';
import { dotsOf, print, profileOf, scan } from '../test-support';
import { A4, code, pdfBlock } from './test-support';

const bwip = require('@bwip-js/node') as typeof bwipjs;
const profiles = ['epson-tm-t20iii', 'epson-tm-t88v', 'generic-58'];
const URL = 'https://example.com/r/1042';
const scanned = async (paper) => [...new Set((await scan(paper)).map(({ text }) => text))].sort();

describe.skipIf(lacks('chromium', "Chromium's PDFs"))('from Chromium', () => {
  const files: Record<string, Buffer> = {};

  beforeAll(async () => {
    const png = await bwip.toBuffer({ bcid: 'code128', text: 'R-1042', backgroundcolor: 'ffffff' });
    const receipt = (
      width: string,
    ) => `<body style="margin: 4mm; width: ${width}; font: 10pt sans-serif">
      <h2>Café Käse</h2><p style="color: #888">Table 12</p><hr>
      <img style="width: 40mm; height: 10mm" src="data:image/png;base64,${png.toString('base64')}">
      <div style="width: 20mm; margin-top: 5mm">${bwip.toSVG({ bcid: 'qrcode', text: URL })}</div>`;
    const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
    const browser = await chromium.launch({ executablePath });
    const page = await browser.newPage({ offline: true });
    for (const [name, paper, width] of [
      ['an 80 mm page', '80mm', '72mm'],
      ['a 58 mm page', '58mm', '48mm'],
      ['a corner of A4', '210mm', '72mm'],
      ['all of A4', '210mm', '200mm'],
    ] as const) {
      await page.setContent(receipt(width));
      files[name] = await page.pdf({ width: paper, height: '297mm' });
    }
    await browser.close();
  });

  it.each(['an 80 mm page', 'a 58 mm page', 'a corner of A4', 'all of A4'])(
    'a receipt on %s scans, and has no white tail',
    async (name) => {
      for (const id of profiles) {
        const paper = await print(profileOf(id), pdfBlock(files[name]!));
        expect(await scanned(paper), id).toEqual(['R-1042', URL]);
        expect(paper.codes).not.toContain('missing-font');
        expect((await dotsOf(paper)).height).toBeLessThan(1000);
      }
    },
  );
});

describe.skipIf(lacks('qpdf', "qpdf's PDFs"))('from qpdf', () => {
  const folder = scratchFolder();
  afterAll(() => rmSync(folder, { recursive: true }));
  const profile = profileOf('epson-tm-t20iii');

  function rewritten(...flags: string[]): Buffer {
    const [from, to] = [join(folder, 'from.pdf'), join(folder, 'to.pdf')];
    writeFileSync(from, pdfOf([{ ...A4, content: code('qrcode', URL, 40, 700, 2) }]));
    execFileSync('qpdf', [...flags, from, to]);
    return readFileSync(to);
  }

  it('one that needs a password is refused, and one that only limits changes prints', async () => {
    const locked = rewritten('--encrypt', 'open', 'owner', '256', '--');
    await expect(print(profile, pdfBlock(locked))).rejects.toMatchObject({ code: 'locked-pdf' });
    const limited = rewritten('--encrypt', '', 'owner', '256', '--modify=none', '--');
    expect(await scanned(await print(profile, pdfBlock(limited)))).toEqual([URL]);
  });

  it.each(['--linearize', '--object-streams=generate'])(
    'one written with %s prints, and is refused when it is cut short',
    async (flag) => {
      const file = rewritten(flag);
      expect(await scanned(await print(profile, pdfBlock(file)))).toEqual([URL]);
      const cut = pdfBlock(file.subarray(0, 0.8 * file.length));
      await expect(print(profile, cut)).rejects.toMatchObject({ code: 'invalid-pdf' });
    },
  );
});
