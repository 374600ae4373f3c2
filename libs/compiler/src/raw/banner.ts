import { CommandWriter } from '../emit/command-writer';
import { layOutMarks } from '../layout/marks';
import type { PrinterModel } from '../printer-model';
import type { Warnings } from '../warnings';

/** The ESC/POS of marks that stand by themselves. It starts with a reset. */
export function bannerOf(
  marks: readonly string[],
  model: PrinterModel,
  warnings: Warnings,
): Uint8Array {
  const context = { model, warnings, language: undefined, characters: undefined };
  const writer = new CommandWriter(model);
  for (const item of layOutMarks(marks, context)) writer.write(item);
  writer.restore();
  return writer.out.take();
}
