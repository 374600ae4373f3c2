export {
  type Block,
  type BlockBeside,
  type BlockOf,
  type Dither,
  ditherSchema,
  type Symbology,
} from './blocks';
export { type Document, documentSchema, parseDocument } from './document';
export { type Fault, faultsOf } from './faults';
export { defaultMarks } from './languages';
export { readBoolean } from './lenient/normalizer';
export { parseLeniently } from './lenient/parse';
export {
  exact,
  isLenient,
  joinable,
  lenient,
  moneySchema,
  quantitySchema,
  timestampSchema,
} from './lenient/schemas';
export { documentLimits } from './limits';
export { type PageRange, parsePageRanges } from './page-ranges';
export { characterStyleFields } from './style';
export type { Align, Cell, CharacterStyle, LineStyle, RichText } from './style';
