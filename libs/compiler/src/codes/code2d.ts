import { type Command, control, type Symbology2d } from '@tearbar/escpos';
import type { LayoutContext } from '../context';
import { type LayoutItem, offsetOf } from '../layout/items';
import { layOutText } from '../layout/text';
import type { PrinterModel } from '../printer-model';
import { type Code2dBlock, NAMES, planCode2d } from './code2d-plan';
import { bytesOf, isSafeToStore } from './data';

/** Blank modules above and below. At the sides the paper's own margin serves. */
const QUIET_ZONE = 3;

/** A PDF417, Data Matrix or Aztec code. */
export function layOutCode2d(
  block: Code2dBlock,
  context: LayoutContext,
  pointer: string,
): LayoutItem[] {
  const { model } = context;
  const { symbology: symbol, hri = 'none', align = 'center' } = block;
  const { grid } = model;
  const data = bytesOf(block, pointer);
  const { modules, size, settings } = planCode2d(block, data, grid, pointer);
  const asked = block.width && grid.moduleFor(block.width);
  if (asked && size < asked) {
    const message = `The ${NAMES[symbol]} code's modules were reduced from ${asked} dots to ${size} to fit.`;
    context.warnings.add('code-narrowed', pointer, message);
  }

  const drawn = (): LayoutItem => {
    const bitmap = grid.code(modules, size);
    return { type: 'picture', bitmap, x: offsetOf(align, bitmap.width, model.profile.width) };
  };
  const height = modules.height * size;
  const code: LayoutItem =
    settings && canSend(symbol, data, model)
      ? { type: 'symbol', commands: commandsFor(symbol, settings, data), align, height }
      : drawn();

  const text = block.data.replace(/\p{Cc}/gu, ' ');
  const caption = (position: 'above' | 'below'): LayoutItem[] =>
    hri === position || hri === 'both'
      ? layOutText(
          { text, font: block.hriFont, align },
          { ...context, characters: undefined },
          pointer,
        )
      : [];
  const zone: LayoutItem = { type: 'feed', lines: 0, dots: QUIET_ZONE * size * grid.dotSize };
  return [...caption('above'), zone, code, zone, ...caption('below')];
}

function canSend(symbol: Symbology2d, data: Buffer, model: PrinterModel): boolean {
  return (
    model.profile.codes2d?.includes(symbol) === true &&
    model.has('symbolSetting') &&
    model.has('symbolStore') &&
    model.has('symbolPrint') &&
    isSafeToStore(data) &&
    // In Data Matrix and Aztec data, a printer may take ESC as the start of FNC1.
    (symbol === 'pdf417' || !data.includes(control.ESC))
  );
}

function commandsFor(
  symbol: Symbology2d,
  settings: Record<number, number[]>,
  data: Buffer,
): Command[] {
  return [
    ...Object.entries(settings).map(([number, values]): Command => ({
      name: 'symbolSetting',
      symbol,
      function: Number(number),
      data: Uint8Array.from(values),
    })),
    { name: 'symbolStore', symbol, data },
    { name: 'symbolPrint', symbol },
  ];
}
