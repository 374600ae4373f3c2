export { commandNames, mnemonicOf } from './commands';
export type { Command, CommandName, CommandOf } from './commands';
export { baudRates } from './commands/device';
export type { ColumnPicture } from './commands/images';
export { type Dialect, withEveryCommand } from './dialect';
export { encode, Encoder } from './encode';
export { control, fromHex, toHex } from './mnemonic';
export { printModeFlags } from './parameter-rules';
export { commandsIn, parse, Parser } from './parse';
export type { Parsed } from './read';
export { RealtimeScanner } from './realtime';
export * from './replies';
export {
  commonSymbologies,
  FIRST_COUNTED,
  isSymbology2d,
  symbologies,
  symbologies2d,
  symbologyNumbers,
} from './symbologies';
export type { Symbology, Symbology2d } from './symbologies';
export { StreamParser } from './stream-parser';
