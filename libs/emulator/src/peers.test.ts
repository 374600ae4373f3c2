/** What other libraries send to Epson printers. */
import { Image, Printer } from '@node-escpos/core';
import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import { CharacterSet, PrinterTypes, ThermalPrinter } from 'node-thermal-printer';
import receiptline from 'receiptline';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { preview, type Preview } from './preview';
import { profileOf } from './test-support';

const SIZE = 48;
const pixels = new Uint8ClampedArray(SIZE * SIZE * 4).map((_, i) => (i % 4 === 3 ? 255 : 0));
const square = await sharp(pixels, { raw: { width: SIZE, height: SIZE, channels: 4 } })
  .png()
  .toBuffer();

/** Each library prints the same ticket in its own way. */
async function expectTicket(bytes: Uint8Array, ...problems: RegExp[]): Promise<Preview> {
  const paper = await preview(bytes, profileOf('epson-tm-t20iii'));
  expect(paper.problems).toEqual(problems.map((problem) => expect.stringMatching(problem)));
  expect(paper.tickets[0]).toEqual({
    cut: true,
    text: expect.stringMatching(
      /^\n* +TABLE 12\n[^]*Käse[ │]+4\.00[^]*\[ean13 4006381333931\][^]*\[image 48x48\]/,
    ),
  });
  return paper;
}

test('receiptline', async () => {
  const markup = [
    '^^^TABLE 12',
    '---',
    '{border:line}',
    '|"Käse" | 4.00|',
    '{border:space}',
    '{code:400638133393; option:ean,hri}',
    `{image:${square.toString('base64')}}`,
    'Scan me',
    '{code:order 1042; option:qrcode}',
  ].join('\n');
  const options = { cpl: 48, encoding: 'multilingual', command: 'escpos' } as const;
  await expectTicket(Buffer.from(receiptline.transform(markup, options), 'latin1'));
});

test('node-thermal-printer', async () => {
  const printer = new ThermalPrinter({
    type: PrinterTypes.EPSON,
    characterSet: CharacterSet.PC858_EURO,
    width: 48,
  } as never);
  printer.alignCenter();
  printer.setTextQuadArea();
  printer.println('TABLE 12');
  printer.setTextNormal();
  printer.alignLeft();
  printer.drawLine();
  printer.leftRight('Käse', '4.00');
  printer.printBarcode('400638133393', 67);
  await printer.printImageBuffer(square);
  printer.printQR('order 1042');
  printer.pdf417('order 1042');
  printer.code128('A1');
  printer.cut();
  printer.openCashDrawer();
  // Its two drawer pulses have no times, so the first swallows most of the second.
  const { text } = await expectTicket(printer.getBuffer(), /01: .* no such command/);
  expect(text).toContain('[qr order 1042]\n[pdf417 order 1042]\n');
});

test('@node-escpos/core', async () => {
  const printer = new Printer(undefined as never, { encoding: 'cp437', width: 48 });
  printer.font('a').align('ct').style('b').size(2, 2).text('TABLE 12');
  printer.size(1, 1).align('lt').drawLine();
  printer.tableCustom([
    { text: 'Käse', align: 'LEFT', width: 0.5 },
    { text: '4.00', align: 'RIGHT', width: 0.5 },
  ]);
  printer.barcode('400638133393', 'EAN13', { width: 2, height: 50 });
  const image = await Image.load(square, 'image/png');
  await printer.image(image, 'd24');
  printer.text('and as a raster').raster(image).cut(false, 5).cashdraw(2);
  // With each style it sets italics, a command that the Epson profiles lack.
  const { drawerPulses } = await expectTicket(printer.buffer.flush(), /1B 34: .* no such command/);
  expect(drawerPulses).toBe(1);
});

test.each(['raster', 'column'] as const)(
  'receipt-printer-encoder, %s pictures',
  async (imageMode) => {
    const bytes = new ReceiptPrinterEncoder({
      language: 'esc-pos',
      columns: 48,
      imageMode,
      feedBeforeCut: 4,
    })
      .initialize()
      .codepage('auto')
      .align('center')
      .size(2, 2)
      .line('TABLE 12')
      .size(1, 1)
      .align('left')
      .rule()
      .table(
        [
          { width: 38, align: 'left' },
          { width: 10, align: 'right' },
        ],
        [['Käse', '4.00']],
      )
      .barcode('400638133393', 'ean13', 50)
      .image({ data: pixels, width: SIZE, height: SIZE }, SIZE, SIZE)
      .qrcode('order 1042')
      .pdf417('order 1042')
      .cut()
      .pulse()
      .encode();
    const { text } = await expectTicket(bytes);
    expect(text).toContain('[qr order 1042]');
  },
);
