import type { BlockOf } from '@tearbar/document';
import type { Command } from '@tearbar/escpos';
import type { LayoutContext } from '../context';
import { refuse } from '../errors';
import { type LayoutItem, offsetOf } from '../layout/items';
import { bytesOf, isSafeToStore } from './data';
import { drawQr } from './draw';
import { qrCapacity, qrModules } from './qr-capacity';

const DEFAULT_SIZE = 5;
/** A code is never reduced below this, since single dots run together. */
const RELIABLE_SIZE = 2;
/** Blank modules above and below. At the sides the paper's own margin serves. */
const QUIET_ZONE = 4;

export function layOutQr(
  block: BlockOf<'qr'>,
  context: LayoutContext,
  pointer: string,
): LayoutItem[] {
  const { model } = context;
  const { ecc: level = 'M', align = 'center' } = block;
  const { grid } = model;
  const paper = grid.width;
  const data = bytesOf(block, pointer);
  const wanted = grid.moduleFor(block.size ?? DEFAULT_SIZE);
  const smallest = Math.min(wanted, RELIABLE_SIZE);

  const fit = (modules: number): number => {
    const size = Math.min(wanted, Math.floor(paper / modules));
    if (size < smallest) {
      const message = `The QR code is ${modules * smallest} dots wide at its smallest, but the paper has ${paper}.`;
      refuse('code-too-wide', `${pointer}/data`, message);
    }
    if (size < wanted && block.size) {
      const message = `The QR code's modules were reduced from ${wanted} dots to ${size} to fit.`;
      context.warnings.add('code-narrowed', pointer, message);
    }
    return size;
  };
  const quiet = (size: number, code: LayoutItem): LayoutItem[] => {
    const zone: LayoutItem = { type: 'feed', lines: 0, dots: QUIET_ZONE * size * grid.dotSize };
    return [zone, code, zone];
  };

  // Not every printer packs digits tighter than bytes, so the native size assumes that it does not.
  const modules = qrModules(data.length, level);
  if (model.has('qrPrint') && modules && modules * smallest <= paper && isSafeToStore(data)) {
    const size = fit(modules);
    const commands: Command[] = [
      ...(model.has('qrModel') ? [{ name: 'qrModel', model: 2 } as const] : []),
      { name: 'qrSize', dots: size },
      { name: 'qrEcc', level },
      { name: 'qrStore', data },
      { name: 'qrPrint' },
    ];
    return quiet(size, { type: 'symbol', commands, align, height: modules * size });
  }

  const matrix = drawQr(data, level);
  if (!matrix) {
    const message = `The data has ${data.length} bytes, but a QR code at level ${level} holds ${qrCapacity(level)}.`;
    refuse('invalid-barcode', `${pointer}/data`, message);
  }
  const size = fit(matrix.width);
  const bitmap = grid.code(matrix, size);
  const x = offsetOf(align, bitmap.width, model.profile.width);
  return quiet(size, { type: 'picture', bitmap, x });
}
