/** The workloads in the terms of four other encoders, each used as its own documentation shows. */
import { Image, Printer } from '@node-escpos/core';
import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import type { Align, Block, BlockOf, Document } from '@tearbar/document';
import { CharacterSet, PrinterTypes, ThermalPrinter } from 'node-thermal-printer';
import receiptline from 'receiptline';
import sharp from 'sharp';

/** Prepares a document outside the timing, and gives the work that is timed. */
export type Encoder = (document: Document) => () => Uint8Array | Promise<Uint8Array>;

const COLUMNS = 48;

const png = ({ data }: BlockOf<'image'>): Buffer => Buffer.from(data ?? '', 'base64');
const alignOf = (block: { align?: Align }): Align => block.align ?? 'left';
const upper = (align: Align) => align.toUpperCase() as Uppercase<Align>;

/** Each column in characters, with "*" worked out. */
function columnsOf({ columns }: BlockOf<'table'>): { width: number; align: Align }[] {
  const fixed = columns.reduce((sum, { width }) => sum + (Number(width) || 0), 0);
  return columns.map((column) => ({
    width: Number(column.width) || COLUMNS - fixed,
    align: alignOf(column),
  }));
}

function cellsOf(
  table: BlockOf<'table'>,
): { text: string; align: Uppercase<Align>; cols: number }[][] {
  const columns = columnsOf(table);
  return table.rows.map((row) =>
    columns.map(({ width, align }, c) => ({
      text: String(row[c]),
      align: upper(align),
      cols: width,
    })),
  );
}

function markupOf(block: Block): string {
  const escaped = (text: unknown): string =>
    String(text)
      .replace(/[\\|{}\-=_"`^~]/g, '\\$&')
      .replace(/^ +/, (indent) => '~'.repeat(indent.length));
  const cell = (text: string, align: Align): string =>
    ({ left: `${text} `, center: text, right: ` ${text}` })[align];
  switch (block.type) {
    case 'text': {
      const styles = (block.size === 2 ? '^^^' : '') + (block.bold ? '"' : '');
      return `|${cell(styles + escaped(block.text), alignOf(block))}|`;
    }
    case 'table': {
      const columns = columnsOf(block);
      const rows = block.rows.map(
        (row) => `|${columns.map(({ align }, c) => cell(escaped(row[c]), align)).join('|')}|`,
      );
      const widths = columns.map(({ width }) => width).join(',');
      return [`{width:${widths}; border:none}`, ...rows, '{width:auto}'].join('\n');
    }
    case 'rule':
      return '-';
    case 'barcode':
      return `{code:${block.data}; option:code128,2,${block.height},hri}`;
    case 'qr':
      return `{code:${block.data}; option:qrcode,${block.size},M}`;
    case 'image':
      return `{image:${block.data}}`;
    default:
      return '';
  }
}

const viaReceiptline: Encoder = ({ blocks }) => {
  const markup = blocks.map(markupOf).filter(Boolean).join('\n');
  // Tearbar corrects no gamma, and doing so takes half of receiptline's time for an image.
  const options = { cpl: COLUMNS, encoding: 'multilingual', command: 'escpos', gamma: 1 } as const;
  return () => Buffer.from(receiptline.transform(markup, options), 'latin1');
};

const viaThermalPrinter: Encoder =
  ({ blocks }) =>
  async () => {
    const settings = { type: PrinterTypes.EPSON, characterSet: CharacterSet.PC858_EURO };
    const printer = new ThermalPrinter({ ...settings, width: COLUMNS } as never);
    for (const block of blocks) {
      if (block.type === 'text') {
        if (block.align === 'center') printer.alignCenter();
        if (block.size === 2) printer.setTextQuadArea();
        if (block.bold) printer.bold(true);
        printer.println(String(block.text));
        if (block.bold) printer.bold(false);
        if (block.size === 2) printer.setTextNormal();
        if (block.align === 'center') printer.alignLeft();
      }
      if (block.type === 'table') for (const row of cellsOf(block)) printer.tableCustom(row);
      if (block.type === 'rule') printer.drawLine();
      if (block.type === 'barcode') printer.printBarcode(`{B${block.data}`, 73, { hriPos: 2 });
      if (block.type === 'qr') printer.printQR(block.data, { cellSize: block.size });
      if (block.type === 'image') await printer.printImageBuffer(png(block));
      if (block.type === 'cut') printer.cut();
    }
    return printer.getBuffer();
  };

const viaNodeEscpos: Encoder =
  ({ blocks }) =>
  async () => {
    const printer = new Printer(undefined as never, { encoding: 'cp858', width: COLUMNS });
    for (const block of blocks) {
      if (block.type === 'text') {
        if (block.align === 'center') printer.align('ct');
        if (block.size === 2) printer.size(2, 2);
        if (block.bold) printer.style('b');
        printer.text(String(block.text));
        if (block.bold) printer.style('normal');
        if (block.size === 2) printer.size(1, 1);
        if (block.align === 'center') printer.align('lt');
      }
      if (block.type === 'table') for (const row of cellsOf(block)) printer.tableCustom(row);
      if (block.type === 'rule') printer.drawLine();
      if (block.type === 'barcode') {
        printer.barcode(`{B${block.data}`, 'CODE128', { width: 2, height: block.height ?? 60 });
      }
      if (block.type === 'qr') printer.qrcode(block.data, undefined, 'M', block.size);
      if (block.type === 'image') printer.raster(await Image.load(png(block), 'image/png'));
      if (block.type === 'cut') printer.cut();
    }
    return printer.buffer.flush();
  };

const viaPrinterEncoder: Encoder =
  ({ blocks }) =>
  async () => {
    const encoder = new ReceiptPrinterEncoder({ columns: COLUMNS, imageMode: 'raster' });
    encoder.initialize().codepage('auto');
    for (const block of blocks) {
      if (block.type === 'text') {
        encoder.align(alignOf(block)).bold(block.bold ?? false);
        encoder.size(block.size === 2 ? 2 : 1).line(String(block.text));
      }
      if (block.type === 'table') encoder.table(columnsOf(block), block.rows as string[][]);
      if (block.type === 'rule') encoder.rule();
      if (block.type === 'barcode') encoder.barcode(block.data, 'code128', block.height);
      if (block.type === 'qr') encoder.qrcode(block.data, { size: block.size });
      if (block.type === 'image') {
        // It takes pixels and not a file, so it is given the decoder that Tearbar uses.
        const decoded = sharp(png(block)).ensureAlpha().raw();
        const pixels = await decoded.toBuffer({ resolveWithObject: true });
        encoder.image(pixels, pixels.info.width, pixels.info.height, 'floydsteinberg');
      }
      if (block.type === 'cut') encoder.cut();
    }
    return encoder.encode();
  };

export const peers: Record<string, Encoder> = {
  receiptline: viaReceiptline,
  'node-thermal-printer': viaThermalPrinter,
  '@node-escpos/core': viaNodeEscpos,
  '@point-of-sale/receipt-printer-encoder': viaPrinterEncoder,
};
