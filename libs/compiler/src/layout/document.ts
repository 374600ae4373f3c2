import { checkpoint } from '@tearbar/checkpoint';
import { type Block, type Document, documentLimits } from '@tearbar/document';
import { isSymbology2d } from '@tearbar/escpos';
import { dpiDownOf } from '@tearbar/profiles';
import { layOutBarcode } from '../codes/barcode';
import { layOutCode2d } from '../codes/code2d';
import { layOutQr } from '../codes/qr';
import type { LayoutContext } from '../context';
import { CompileError, refuse } from '../errors';
import type { ImageLoader } from '../images/image-loader';
import { PdfLoader } from '../pdf/pdf-loader';
import { layOutBeside, type LayOutBlock } from './beside';
import { layOutBeep, layOutCut, layOutDrawer, layOutFeed } from './controls';
import { type LayoutItem, paperFor } from './items';
import { checkTotals } from './limits';
import { layOutRule } from './rule';
import { layOutTable } from './table';
import { layOutText } from './text';

const MM_PER_INCH = 25.4;
const MAX_FAULTS = 50;

/** Lays out every block into `job`, and throws one error with the faults of them all. */
export async function layOut(
  { blocks }: Document,
  context: LayoutContext,
  images: ImageLoader,
  job: { add(item: LayoutItem): void },
): Promise<void> {
  checkTotals(blocks);
  const { profile } = context.model;
  const { lineSpacing } = profile;
  const { paperLength } = documentLimits;
  const errors: CompileError[] = [];
  let dotsLeft = (paperLength / MM_PER_INCH) * dpiDownOf(profile);
  const pdfs = new PdfLoader(context);
  const layOutAny: LayOutBlock = (block, within, pointer) => {
    if ('beside' in block && block.beside?.length) {
      return layOutBeside(block, within, pointer, layOutAny);
    }
    if (block.type === 'image') return images.layOut(block, pointer, within);
    if (block.type === 'pdf') return pdfs.layOut(block, pointer);
    return layOutBlock(block, within, pointer);
  };

  for (let index = 0; index < blocks.length && errors.length < MAX_FAULTS; index++) {
    const block = blocks[index] as Block;
    const pointer = `/blocks/${index}`;
    try {
      const items = layOutAny(block, context, pointer);
      // Most blocks are ready at once, and waiting for each would cost more than laying it out.
      for (const item of items instanceof Promise ? await items : items) {
        if ((dotsLeft -= paperFor(item, lineSpacing)) < 0) {
          refuse('too-long', pointer, `A document may take ${paperLength / 1000} metres of paper.`);
        }
        if (errors.length === 0) job.add(item);
        checkpoint();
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
  block: Exclude<Block, { type: 'image' | 'pdf' }>,
  context: LayoutContext,
  pointer: string,
): Iterable<LayoutItem> {
  switch (block.type) {
    case 'text':
      return layOutText(block, context, pointer);
    case 'table':
      return layOutTable(block, context, pointer);
    case 'rule':
      return layOutRule(block, context, pointer);
    case 'feed':
      return layOutFeed(block, context, pointer);
    case 'barcode': {
      const { symbology } = block;
      return isSymbology2d(symbology)
        ? layOutCode2d({ ...block, symbology }, context, pointer)
        : layOutBarcode({ ...block, symbology }, context, pointer);
    }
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
