export { actionBytes, actionRestarts, printerActionSchema } from './actions';
export type { PrinterAction } from './actions';
export { importCapabilities } from './printer-db-import';
export { builtInProfiles, findProfile, parseProfile } from './catalog';
export { codePageTable } from './code-pages';
export { dialectOf } from './dialect';
export { decodeDoubleByte, encodeDoubleByte } from './double-byte';
export { ProfileError } from './error';
export { bandHeightOf, dotSizeOf, dpiDownOf } from './geometry';
export { profileNamed, searchProfiles, unknownProfileMessage } from './names';
export { applyOverrides, profileOverridesSchema } from './overrides';
export type { ProfileOverrides } from './overrides';
export {
  beepCommand,
  cutCommands,
  doubleByteModes,
  drawerCommand,
  feedCommands,
  printsRed,
  TO_LABEL_END,
} from './model-commands';
export type { DoubleByteMode } from './model-commands';
export { isStar, profileSchema } from './schema';
export type { DoubleByteEncoding, Profile } from './schema';
