/** What comes out of printers that differ from their profile, and of files as people bring them. */
import { habits, preview } from '@tearbar/emulator';
import { findProfile, type Profile } from '@tearbar/profiles';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { Deployment, Store } from './harness';

let deployment: Deployment;
let store: Store;
beforeAll(async () => {
  deployment = await Deployment.start();
  store = await Store.open(deployment);
});
afterAll(() => deployment.stop());

const base64 = (bytes: string): string => Buffer.from(bytes, 'latin1').toString('base64');
const cutAfter = (...blocks: object[]): object => ({ blocks: [...blocks, { type: 'cut' }] });
const codesOf = ({ warnings }: { warnings: { code: string }[] }): string[] =>
  warnings.map(({ code }) => code);

const priced = (name: string, price: string): object => ({
  type: 'table',
  columns: [{}, { width: 7, align: 'right' }],
  rows: [[name, price]],
});

async function plainImage(width: number, height: number, background: string): Promise<object> {
  const png = await sharp({ create: { width, height, channels: 4, background } })
    .png()
    .toBuffer();
  return { type: 'image', data: png.toString('base64') };
}

describe.concurrent('paper', () => {
  it('generic-80-180dpi fits a TM-T88', async ({ expect }) => {
    const printer = await store.addPrinter({
      profile: 'generic-80-180dpi',
      model: 'epson-tm-t88v',
    });
    await printer.print(cutAfter(priced('2 x Soup', '12.00'), { type: 'rule' }));
    await expect
      .poll(printer.tickets)
      .toEqual([`${'2 x Soup'.padEnd(37)}12.00\n${'-'.repeat(42)}`]);
  });

  it('a cheap printer gets columns, a band of 96 rows and Cyrillic right', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'generic-58', emulate: habits('cheap') });
    const text = { type: 'text', text: 'Борщ 4€' };
    await printer.print(
      cutAfter(priced('Pizza 12', '19.00'), await plainImage(384, 96, 'black'), text),
    );
    await expect
      .poll(printer.tickets)
      .toEqual([`${'Pizza 12'.padEnd(27)}19.00\n[image 384x96]\n▒▒▒▒ 4▒`]);
  });

  it('an imported model has 48 columns, and its status is found out', async ({ expect }) => {
    const entry = {
      vendor: 'Epson',
      features: { bitImageRaster: true, paperPartCut: true },
      fonts: { 0: { columns: 48 }, 1: { columns: 64 } },
      media: { dpi: 203, width: { mm: 80, pixels: 640 } },
    };
    const capabilities = { profiles: { 'Till 80': entry } };
    await deployment.api.post('/v1/profiles/import', { capabilities, model: 'Till 80' });
    const printer = await store.addPrinter({ profile: 'till-80', model: 'epson-tm-t20iii' });
    expect(await printer.print(cutAfter({ type: 'rule' }))).toMatchObject({ state: 'printed' });
    expect(printer.tickets()).toEqual(['-'.repeat(48)]);
  });

  it('a white logo warns, and a BMP prints', async ({ expect }) => {
    const printer = await store.addPrinter();
    const white = await printer.print(cutAfter(await plainImage(40, 40, '#ffffff80')));
    expect(codesOf(white)).toEqual(['blank-image']);

    // Eight by two black pixels of 24 bits, behind the shortest header that BMP has.
    const header = 'BMJ\0\0\0\0\0\0\0\x1a\0\0\0\x0c\0\0\0\x08\0\x02\0\x01\0\x18\0';
    await deployment.api.post('/v1/assets', { id: 'bmp', data: base64(header + '\0'.repeat(48)) });
    await printer.print(cutAfter({ type: 'image', asset: 'bmp' }));
    expect(printer.tickets().at(-1)).toBe('[image 8x2]');
  });

  it.for(['epson-tm-t20iii', 'generic-80'])(
    "a Windows driver's picture shows in the preview and on %s",
    async (profile, { expect }) => {
      const picture = `\x1d8L\x0e\0\0\x000p0\x01\x011\x10\0\x02\0${'\xff'.repeat(4)}`;
      const raw = base64(`\x1b@\x1bc0\x02\x1bc1\x02${picture}\x1d(L\x02\x0002\x1dVB\0`);
      const { text } = await preview(Buffer.from(raw, 'base64'), findProfile(profile) as Profile);
      expect(text).toBe('[image 16x2]\n[cut]\n');

      const printer = await store.addPrinter({ profile });
      const job = await deployment.api.post('/v1/jobs?wait=60', { printer: printer.id, raw });
      expect(job.warnings).toEqual([]);
      await expect.poll(printer.tickets).toEqual(['[image 16x2]']);
    },
  );

  it.for([
    ['a cut that lacks its last byte', '\x1dVB', 'truncated-command', ['ORDER 1', 'NEXT']],
    ['no last line feed', 'TOTAL 9.00', 'unfinished-line', ['ORDER 1\nTOTAL 9.00\nNEXT']],
    ['an open page', '\x1bLTOTAL', 'unfinished-page', ['ORDER 1\nTOTAL\nNEXT']],
    ['the display selected', '\x1b=\x02', 'printer-deselected', ['ORDER 1\nNEXT']],
  ] as const)('a raw job with %s prints once, and warns', async (row, { expect }) => {
    const [, ending, code, tickets] = row;
    const printer = await store.addPrinter({ emulate: habits('harsh') });
    const print = (bytes: string) =>
      deployment.api.post('/v1/jobs?wait=60', { printer: printer.id, raw: base64(bytes) });
    const job = await print(`\x1b@ORDER 1\n${ending}`);
    expect([job.state, ...codesOf(job)]).toEqual(['printed', code]);
    expect(await print('NEXT\n\x1dVB\0')).toMatchObject({ state: 'printed', warnings: [] });
    expect(printer.tickets()).toEqual(tickets);
  });
});
