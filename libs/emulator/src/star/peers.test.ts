/** What other libraries send to Star printers. */
import { randomInt } from 'node:crypto';
import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import receiptio from 'receiptio';
import receiptline from 'receiptline';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { habits } from '../habits/sets';
import { listen } from '../listen';
import { preview } from '../preview';
import { inkBox, profileOf } from '../test-support';
import { VirtualPrinter } from '../virtual-printer';

const SIZE = 48;
const pixels = new Uint8ClampedArray(SIZE * SIZE * 4).map((_, i) => (i % 4 === 3 ? 255 : 0));
const square = await sharp(pixels, { raw: { width: SIZE, height: SIZE, channels: 4 } })
  .png()
  .toBuffer();
const IMAGE = `{image:${square.toString('base64')}}`;
const TICKET = /^\n* +TABLE 12\n[^]*Käse[ │]+4\.00[^]*\[ean13 4006381333931\][^]*\[image 48x48\]/;

type Command = 'starsbcs' | 'starlinesbcs' | 'stargraphic';
const bytesOf = (markup: string, command: Command): Buffer =>
  Buffer.from(receiptline.transform(markup, { cpl: 48, encoding: 'cp437', command }), 'latin1');

describe('receiptline', () => {
  test.each([
    ['starsbcs', 'star-mc-print3'],
    ['starlinesbcs', 'star-tsp650ii'],
  ] as const)('%s on %s', async (command, model) => {
    const markup = [
      ...['^^^TABLE 12', '---', '{border:line}', '|"Käse" | 4.00|', '{border:space}'],
      ...['{code:400638133393; option:ean,hri}', IMAGE, '{code:50% off; option:code128}'],
    ].join('\n');
    const { problems, tickets } = await preview(bytesOf(markup, command), profileOf(model));
    expect(problems).toEqual([]);
    expect(tickets).toEqual([{ cut: true, text: expect.stringMatching(TICKET) }]);
    expect(tickets[0]?.text).toContain('50% off]');
  });

  test.each([
    ['starsbcs', 'star-tsp143iv'],
    ['starlinesbcs', 'star-tsp650ii'],
    ['stargraphic', 'star-tsp650ii'],
    ['stargraphic', 'star-tsp143iii'],
  ] as const)('%s puts a picture in the middle of %s, and cuts twice', async (command, model) => {
    const paper = await preview(bytesOf(`${IMAGE}\n=\n${IMAGE}`, command), profileOf(model));
    expect(paper.problems).toEqual([]);
    expect(paper.tickets.map(({ cut }) => cut)).toEqual([true, true]);
    const [x, , width, height] = await inkBox({ png: () => paper.png(0) });
    expect([x, width, height]).toEqual([(576 - SIZE) / 2, SIZE, SIZE]);
  });

  test.each([
    ['starsbcs', 'star-tsp143iii', 'Soup'],
    ['stargraphic', 'star-tsp143iv', IMAGE],
  ] as const)('%s does not print on %s', async (command, model, markup) => {
    const { problems, text } = await preview(bytesOf(markup, command), profileOf(model));
    expect(problems.join()).toContain('no such command');
    expect(text).not.toMatch(/Soup|image 48x48/);
  });
});

test.each([
  ['star-prnt', 'star-mc-print3'],
  ['star-line', 'star-tsp650ii'],
] as const)('receipt-printer-encoder, %s on %s', async (language, model) => {
  const columns = [
    { width: 38, align: 'left' },
    { width: 10, align: 'right' },
  ] as const;
  const bytes = new ReceiptPrinterEncoder({ language, columns: 48, feedBeforeCut: 4 })
    .initialize()
    .codepage('auto')
    .align('center')
    .size(2, 2)
    .line('TABLE 12')
    .size(1, 1)
    .align('left')
    .rule()
    .table([...columns], [['Käse', '4.00']])
    .line('Борщ')
    .barcode('400638133393', 'ean13', 50)
    .image({ data: pixels, width: SIZE, height: SIZE }, SIZE, SIZE)
    .qrcode('order 1042')
    .pdf417('order 1042')
    .cut()
    .pulse()
    .encode();
  const { problems, text, drawerPulses } = await preview(bytes, profileOf(model));
  expect([problems, drawerPulses]).toEqual([[], 1]);
  expect(text).toMatch(TICKET);
  expect(text).toMatch(/Борщ[^]*\[qr order 1042\][^]*\[cut\]/);
});

test.each([
  ['star-mc-print3', '-p star'],
  ['star-mc-print3', ''],
  ['star-tsp650ii', '-p starline'],
  ['star-tsp143iii', '-p stargraphic'],
])('receiptio learns the outcome on %s with "%s"', async (model, option) => {
  const printer = new VirtualPrinter(profileOf(model), habits('harsh', { paperSpeed: 500 }));
  // It knows no port but 9100, so each printer has a loopback address of its own.
  const host = `127.${randomInt(1, 255)}.${randomInt(256)}.${randomInt(1, 255)}`;
  const listener = await listen(printer, `tcp://${host}:9100`);
  onTestFinished(() => listener.close());
  const print = (): Promise<string> =>
    receiptio.print(`${IMAGE}\n${IMAGE}`, `-d ${host} ${option}`);

  expect(await print()).toBe('success');
  expect(printer.tickets()).toEqual([{ cut: true, text: expect.stringContaining('[image 48x') }]);
  printer.runOutAfter(1);
  expect(await print()).toBe('paperempty');
  printer.setCover('open');
  expect(await print()).toBe('coveropen');
});
