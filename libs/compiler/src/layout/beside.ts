/**
 * A code or picture with text next to it. Few printers can set the two side by side, so both are
 * laid out as for a narrower roll, and joined into one picture.
 */
import { checkpoint } from '@tearbar/checkpoint';
import { type Block, type BlockOf, documentLimits } from '@tearbar/document';
import { isSymbology2d } from '@tearbar/escpos';
import { Bitmap } from '../bitmap';
import type { LayoutContext } from '../context';
import { CompileError, refuse } from '../errors';
import { paint } from '../fonts/paint';
import { Warnings } from '../warnings';
import { type LayoutItem, paperFor } from './items';

type Figure = BlockOf<'barcode' | 'qr' | 'image'>;

export type LayOutBlock = (
  block: Block,
  context: LayoutContext,
  pointer: string,
) => Iterable<LayoutItem> | Promise<Iterable<LayoutItem>>;

/** In characters of font A. */
const NARROWEST_TEXT = 12;
/** In dots, between the text and a picture or a code of the usual size. */
const GAP = { image: 16, code: 30 };
/** Blank modules that a scanner wants next to a code. */
const QUIET_ZONE = { bars: 10, matrix: 4 };

export async function layOutBeside(
  { beside = [], ...figure }: Figure,
  context: LayoutContext,
  pointer: string,
  layOutBlock: LayOutBlock,
): Promise<LayoutItem[]> {
  const { model } = context;
  const paper = model.profile.width;
  const within = (width: number): LayoutContext => ({
    ...context,
    model: model.drawnWithin(width),
  });
  const layOutText = async (textContext: LayoutContext): Promise<LayoutItem[]> => {
    const items: LayoutItem[] = [];
    for (const [index, block] of beside.entries()) {
      for (const item of await layOutBlock(block, textContext, `${pointer}/beside/${index}`)) {
        items.push(item);
        checkpoint();
      }
    }
    return items;
  };

  const below = async (cause: string): Promise<LayoutItem[]> => {
    context.warnings.add(
      'text-moved-below',
      `${pointer}/beside`,
      `${cause}, so the text is below.`,
    );
    return [...(await layOutBlock(figure, context, pointer)), ...(await layOutText(context))];
  };
  if (model.grid.coarse) return below(`${model.profile.name} has too few dots to draw small text`);

  const gap = gapFor(figure);
  const most = paper - gap - NARROWEST_TEXT * model.profile.fonts[0].width;
  const room = figure.type === 'image' && !figure.width ? Math.min(most, paper >> 1) : most;
  const items =
    room > 0 && (await ifItFits({ ...figure, align: 'left' }, within(room), pointer, layOutBlock));
  if (!items) return below(`There is no room for text beside it on paper of ${paper} dots`);

  const picture = drawn(items, widthOf(items), context, pointer);
  const textContext = within(paper - picture.width - gap);
  const text = drawn(await layOutText(textContext), paper - picture.width - gap, context, pointer);
  const [left, right] = figure.align === 'right' ? [text, picture] : [picture, text];
  const height = Math.max(left.height, right.height);
  const bitmap = new Bitmap(paper, height)
    .paste(left, 0, (height - left.height) >> 1)
    .paste(right, paper - right.width, (height - right.height) >> 1);
  return [{ type: 'picture', bitmap, x: 0 }];
}

function gapFor(figure: Figure): number {
  if (figure.type === 'image') return GAP.image;
  const module = (figure.type === 'qr' ? figure.size : figure.width) ?? 0;
  const hasBars = figure.type === 'barcode' && !isSymbology2d(figure.symbology);
  return Math.max(GAP.code, module * (hasBars ? QUIET_ZONE.bars : QUIET_ZONE.matrix));
}

/** A picture is scaled to fit. A code is never narrowed, since it has to scan. */
async function ifItFits(
  figure: Figure,
  context: LayoutContext,
  pointer: string,
  layOutBlock: LayOutBlock,
): Promise<LayoutItem[] | undefined> {
  if (figure.type === 'image') return [...(await layOutBlock(figure, context, pointer))];
  const warnings = new Warnings();
  try {
    const items = [...(await layOutBlock(figure, { ...context, warnings }, pointer))];
    if (warnings.list.some(({ code }) => code === 'code-narrowed')) return undefined;
    for (const { code, message } of warnings.list) context.warnings.add(code, pointer, message);
    return items;
  } catch (error) {
    if (error instanceof CompileError && error.code === 'code-too-wide') return undefined;
    throw error;
  }
}

function widthOf(items: LayoutItem[]): number {
  const rightEdges = items.flatMap((item) => {
    if (item.type === 'line') return item.runs.map(({ x, run }) => x + run.width);
    return item.type === 'picture' ? item.x + item.bitmap.width : [];
  });
  return Math.max(...rightEdges);
}

function drawn(
  items: LayoutItem[],
  width: number,
  { model, language }: LayoutContext,
  pointer: string,
): Bitmap {
  const { lineSpacing } = model.profile;
  const height = items.reduce((total, item) => total + paperFor(item, lineSpacing), 0);
  if (height > documentLimits.imageRows) {
    const message = `It would be ${height} dots tall; the limit is ${documentLimits.imageRows}.`;
    refuse('too-long', `${pointer}/beside`, message);
  }
  const sheet = new Bitmap(width, height);
  let top = 0;
  for (const item of items) {
    if (item.type === 'picture') sheet.paste(item.bitmap, item.x, top);
    if (item.type === 'line') {
      const runs = paint(item.runs, { left: 0, height: item.height }, model, language);
      const line = new Bitmap(width, item.height).paste(runs, 0, 0);
      sheet.paste(line.turned(item.upsideDown ? 2 : 0), 0, top);
    }
    top += paperFor(item, lineSpacing);
    checkpoint();
  }
  return sheet;
}
