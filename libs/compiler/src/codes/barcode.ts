import type { Align, BlockOf, Symbology } from '@tearbar/document';
import type { Command } from '@tearbar/escpos';
import type { Bitmap } from '../bitmap';
import type { LayoutContext } from '../context';
import { refuse } from '../errors';
import { type LayoutItem, offsetOf } from '../layout/items';
import { NARROWEST } from '../layout/lines';
import { layOutText } from '../layout/text';
import type { PrinterModel } from '../printer-model';
import { holdsRealtime } from '../realtime';
import { fontCell, fontNumber } from '../text/style';
import { drawBarcode } from './draw';
import { BadData } from './gs1';
import { type Barcode, barcodeOf } from './symbologies';

type Block = BlockOf<'barcode'> & { symbology: Symbology };

const DEFAULT_HEIGHT = 80;
const DEFAULT_MODULE = 3;
/** Thinner bars than this may run together on thermal paper. */
const RELIABLE_MODULE = 2;
/** Blank modules that a scanner wants on each side. */
const QUIET_ZONE = 10;
/** Blank dots above and below, so that text and other codes keep clear. */
const CLEARANCE: LayoutItem = { type: 'feed', lines: 0, dots: 8 };

const wideDots = (module: number, { profile }: PrinterModel): number =>
  profile.barcode.wideDots[module - 1] ?? 3 * module;

const widthAt = (module: number, { modules, wide }: Barcode, model: PrinterModel): number =>
  modules * module + wide * wideDots(module, model);

export function layOutBarcode(block: Block, context: LayoutContext, pointer: string): LayoutItem[] {
  const { model } = context;
  const { grid } = model;
  const { height = DEFAULT_HEIGHT, hri = 'none', align = 'center' } = block;
  const barcode = checked(block, model, pointer);
  const module = fittingModule(block, barcode, context, pointer);
  const width = widthAt(module, barcode, model) * grid.dotSize;
  const x = offsetOf(align, width, model.profile.width);

  const font = fontNumber(block.hriFont ?? 'a');
  const { width: pitch, height: hriHeight } = fontCell(font, model);
  const native = isNative(barcode, module, height, model);
  // The printer's own line has no brackets for GS1, and is lost where it is wider than the bars.
  const nativeHri =
    native &&
    model.has('hriPosition') &&
    (font === 0 || (model.has('hriFont') && font < model.profile.fonts.length)) &&
    block.symbology !== 'gs1-128' &&
    barcode.text.length * pitch <= width;

  const lines = (position: 'above' | 'below'): LayoutItem[] =>
    (hri === position || hri === 'both') && !nativeHri
      ? caption(barcode.text, block, { x, width, pitch }, context, pointer)
      : [];
  const drawn = (): Bitmap =>
    grid.enlarged(drawBarcode(barcode, module, wideDots(module, model), grid.dotsFor(height)));
  const symbol: LayoutItem = native
    ? {
        type: 'symbol',
        align,
        height: height + (nativeHri && hri !== 'none' ? hriHeight : 0),
        commands: commandsFor(barcode, module, height, nativeHri ? hri : 'none', font, model),
      }
    : { type: 'picture', x, bitmap: drawn() };
  return [CLEARANCE, ...lines('above'), symbol, ...lines('below'), CLEARANCE];
}

function checked({ symbology, data }: Block, { profile }: PrinterModel, pointer: string): Barcode {
  try {
    return barcodeOf(symbology, data, profile.barcode);
  } catch (error) {
    if (error instanceof BadData) refuse('invalid-barcode', `${pointer}/data`, error.message);
    throw error;
  }
}

/** In a picture's dots. */
function fittingModule(
  block: Block,
  barcode: Barcode,
  context: LayoutContext,
  pointer: string,
): number {
  const { model } = context;
  const paper = model.grid.width;
  const roomy = widthAt(DEFAULT_MODULE, barcode, model) + 2 * QUIET_ZONE * DEFAULT_MODULE <= paper;
  const wanted = model.grid.moduleFor(block.width ?? (roomy ? DEFAULT_MODULE : RELIABLE_MODULE));
  let module = wanted;
  while (module > 1 && widthAt(module, barcode, model) > paper) module--;

  const width = widthAt(module, barcode, model);
  if (width > paper) {
    const message = `The barcode is ${width} dots wide at its narrowest, but the paper has ${paper}.`;
    refuse('code-too-wide', `${pointer}/data`, message);
  }
  if (module < wanted) {
    const risk = module < RELIABLE_MODULE ? ' Some scanners cannot read bars so thin.' : '';
    const message = `The barcode's bars were narrowed from ${wanted} dots to ${module} to fit.`;
    context.warnings.add('code-narrowed', pointer, message + risk);
  }
  return module;
}

function isNative({ sent }: Barcode, module: number, height: number, model: PrinterModel): boolean {
  const rules = model.profile.barcode;
  const { symbology, data } = sent;
  return (
    model.has('barcode') &&
    model.has('barcodeWidth') &&
    model.has('barcodeHeight') &&
    rules.symbologies.includes(symbology) &&
    module >= rules.minModule &&
    height <= 0xff &&
    data.length <= (symbology === 'code39' ? rules.code39MaxLength : 0xff) &&
    // In code set C the digits 1604 are DLE EOT, and the length byte can be DLE too.
    !holdsRealtime(Buffer.from(String.fromCharCode(data.length) + data, 'latin1'))
  );
}

function commandsFor(
  { sent }: Barcode,
  module: number,
  height: number,
  position: NonNullable<Block['hri']>,
  font: number,
  model: PrinterModel,
): Command[] {
  const commands: Command[] = [
    { name: 'barcodeHeight', dots: height },
    { name: 'barcodeWidth', dots: module },
  ];
  if (model.has('hriPosition')) commands.push({ name: 'hriPosition', position });
  if (position !== 'none' && model.has('hriFont')) commands.push({ name: 'hriFont', font });
  return [...commands, { name: 'barcode', ...sent }];
}

/** The data as a line of text: centred on the bars, or aligned like them if it is wider. */
function caption(
  data: string,
  block: Block,
  bars: { x: number; width: number; pitch: number },
  context: LayoutContext,
  pointer: string,
): LayoutItem[] {
  const text = data.replace(/\p{Cc}/gu, ' ');
  const width = text.length * bars.pitch;
  const left = bars.x + offsetOf('center', width, bars.width);
  const centred = width <= bars.width && left + width <= context.model.textWidth;
  const align: Align = centred ? 'left' : (block.align ?? 'center');
  const margin = centred
    ? { left: Math.min(left, context.model.textWidth - NARROWEST) }
    : undefined;
  const style = { font: block.hriFont, align, margin };
  return layOutText({ text, ...style }, { ...context, characters: undefined }, pointer);
}
