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

/** Lays out every block into `job`, and throws one error with the faults of them all. */
export async function layOut(
  { blocks }: Document,
  context: Context,
  images: Images,
  job: { add(item: Item): void },
): Promise<void> {
  checkTextLength(blocks);
  const { dpi, lineSpacing } = context.model.profile;
  const { paperLength } = documentLimits;
  const errors: CompileError[] = [];
  let dotsLeft = (paperLength / MM_PER_INCH) * dpi;

  for (let index = 0; index < blocks.length && errors.length < MAX_FAULTS; index++) {
    const block = blocks[index] as Block;
    const pointer = `/blocks/${index}`;
    try {
      const items =
        block.type === 'image'
          ? await images.layOut(block, pointer)
          : layOutBlock(block, context, pointer);
      for (const item of items) {
        if ((dotsLeft -= paperFor(item, lineSpacing)) < 0) {
          refuse('too-long', pointer, `A document may take ${paperLength / 1000} metres of paper.`);
        }
        if (errors.length === 0) job.add(item);
      }
    } catch (error) {
      if (!(error instanceof CompileError) || error.code === 'too-long') throw error;
      errors.push(error);
    }
  }

  const faults = errors.flatMap((error) => error.faults);
  if (errors[0]) throw new CompileError(errors[0].code, faults);
}

function layOutBlock(
  block: Exclude<Block, { type: 'image' }>,
  context: Context,
  pointer: string,
): Iterable<Item> {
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

function checkTextLength(blocks: Block[]): void {
  const { textLength } = documentLimits;
  let length = 0;
  const index = blocks.findIndex((block) => (length += charactersIn(block)) > textLength);
  if (index < 0) return;
  refuse('too-long', `/blocks/${index}`, `A document may have ${textLength} characters of text.`);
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
