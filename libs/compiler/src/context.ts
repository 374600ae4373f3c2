import type { Bitmap } from './bitmap';
import type { PrinterModel } from './printer-model';
import type { Language } from './text/language';
import type { Warnings } from './warnings';

/** What laying out any block of one document needs. */
export interface LayoutContext {
  model: PrinterModel;
  warnings: Warnings;
  language: Language | undefined;
  /** The document's user-defined characters. */
  characters: ReadonlyMap<string, Bitmap> | undefined;
}
