import type { Bitmap } from './bitmap';
import type { Model } from './model';
import type { Language } from './text/language';
import type { Warnings } from './warnings';

/** What laying out any block of one document needs. */
export interface Context {
  model: Model;
  warnings: Warnings;
  language: Language | undefined;
  /** The document's user-defined characters. */
  characters: ReadonlyMap<string, Bitmap> | undefined;
}
