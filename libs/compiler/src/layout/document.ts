import { type Block, type Document, documentLimits, type RichText } from '@tearbar/document';
import { layOutBarcode } from '../codes/barcode';
import { layOutQr } from '../codes/qr';
import type { Context } from '../context';
import { CompileError, refuse } from '../errors';
import type { Images } from '../images/block';
import { layOutBeep, layOutCut, layOutDrawer, layOutFeed } from './devices';
import type { Item } from './items';
import { layOutRule } from './rule';
import { layOutTable } from './table';
import { layOutText } from './text';

const MM_PER_INCH = 25.4;
const MAX_FAULTS = 50;

/** Lays out every block, and throws one error with the faults of them all. */
export async function layOut(
  document: Document,
  context: Context,
  images: Images,
): Promise<Item[]> {
  const { dpi, lineSpacing } = context.model.profile;
  const { paperLength, textLength } = documentLimits;
  const items: Item[] = [];
  const errors: CompileError[] = [];
  let dotsLeft = (paperLength / MM_PER_INCH) * dpi;
  let textLeft = textLength;

  for (const [index, block] of document.blocks.entries()) {
    const pointer = `/blocks/${index}`;
    if ((textLeft -= charactersIn(block)) < 0) {
      refuse('too-long', pointer, `A document may have ${textLength} characters of text.`);
    }
    try {
      const laid =
        block.type === 'image'
          ? await images.layOut(block, pointer)
          : layOutBlock(block, context, pointer);
      for (const item of laid) {
        items.push(item);
        dotsLeft -= paperFor(item, lineSpacing);
      }
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      if (errors.push(error) === MAX_FAULTS) break;
    }
    if (dotsLeft < 0) {
      refuse('too-long', pointer, `A document may take ${paperLength / 1000} metres of paper.`);
    }
  }

  const faults = errors.flatMap((error) => error.faults);
  if (errors[0]) throw new CompileError(errors[0].code, faults);
  return items;
}

function layOutBlock(
  block: Exclude<Block, { type: 'image' }>,
  context: Context,
  pointer: string,
): Item[] {
  switch (block.type) {
    case 'text':
      return layOutText(block, context, pointer);
    case 'table':
      return layOutTable(block, context, pointer);
    case 'rule':
      return layOutRule(block, context, pointer);
    case 'feed':
      return layOutFeed(block, context, pointer);
    case 'barcode':
      return layOutBarcode(block, context, pointer);
    case 'qr':
      return layOutQr(block, context, pointer);
    case 'cut':
      return layOutCut(block, context, pointer);
    case 'drawer':
      return layOutDrawer(block, context, pointer);
    case 'beep':
      return layOutBeep(block, context, pointer);
  }
}

function charactersIn(block: Block): number {
  if (block.type === 'text') return lengthOf(block.text);
  if (block.type !== 'table') return 0;
  let length = 0;
  for (const row of block.rows) for (const cell of row) length += lengthOf(cell);
  return length;
}

function lengthOf(text: RichText | { text: RichText }): number {
  if (typeof text === 'string') return text.length;
  if (!Array.isArray(text)) return lengthOf(text.text);
  return text.reduce((length, span) => length + lengthOf(span), 0);
}

/** In dots. */
function paperFor(item: Item, lineSpacing: number): number {
  switch (item.type) {
    case 'line':
      return Math.max(item.height, item.spacing ?? lineSpacing);
    case 'picture':
      return item.bitmap.height;
    case 'symbol':
      return item.height;
    case 'feed':
      return item.lines * lineSpacing + item.dots;
    default:
      return 0;
  }
}
