import { type Block, documentLimits, type RichText } from '@tearbar/document';
import { isSymbology2d } from '@tearbar/escpos';
import { refuse } from '../errors';

type Text = RichText | { text: RichText };

const LATIN_GREEK_CYRILLIC = /[^\u0530-\uffff]+/g;
/** The combining marks on one letter of those. Each such letter may be a new one to draw. */
const MARKS = /[\u0300-\u036f\u0483-\u0489]+/g;

function sizeOf(text: Text, size: (text: string) => number): number {
  if (typeof text === 'string') return size(text);
  if (!Array.isArray(text)) return sizeOf(text.text, size);
  return text.reduce((total, span) => total + sizeOf(span, size), 0);
}

function textIn(block: Block, size: (text: string) => number): number {
  if (block.type === 'text') return sizeOf(block.text, size);
  let total = 0;
  if ('beside' in block) for (const inner of block.beside ?? []) total += textIn(inner, size);
  if (block.type === 'table') {
    for (const row of block.rows) for (const cell of row) total += sizeOf(cell, size);
  }
  return total;
}

const length = (text: string): number => text.length;
const otherScripts = (text: string): number =>
  text.replace(LATIN_GREEK_CYRILLIC, '').length + (text.match(MARKS)?.length ?? 0);

/** Refuses, before any work is done, a document whose blocks together ask for too much. */
export function checkTotals(blocks: Block[]): void {
  const totals = { text: 0, codes: 0, qrLength: 0 };
  for (const block of blocks) {
    totals.text += textIn(block, length);
    const is2d =
      block.type === 'qr' || (block.type === 'barcode' && isSymbology2d(block.symbology));
    if (is2d) totals.qrLength += block.data.length;
    if (block.type === 'qr' || block.type === 'barcode') totals.codes++;
  }
  const { textLength, otherScriptsLength, codes, totalQrLength } = documentLimits;
  checkTotal(totals.text, textLength, 'characters of text');
  checkTotal(totals.codes, codes, 'barcodes and QR codes');
  checkTotal(totals.qrLength, totalQrLength, 'characters of QR data and that of other 2D codes');
  if (totals.text <= otherScriptsLength) return;
  const others = blocks.reduce((total, block) => total + textIn(block, otherScripts), 0);
  checkTotal(
    others,
    otherScriptsLength,
    'characters with combining marks or beyond Latin, Greek and Cyrillic',
  );
}

function checkTotal(total: number, limit: number, what: string): void {
  if (total <= limit) return;
  refuse('too-long', '/blocks', `The document has ${total} ${what}; the limit is ${limit}.`);
}
