export {
  BAND_ROWS,
  decimal,
  digit,
  starBytes,
  starSettingBytes,
  syntax as starSyntax,
  word,
} from './commands';
export type { StarCommand, StarCommandName } from './commands';
export { DOCUMENT_CONTROL, StarCounters } from './counters';
export { isDrawerCommand, isStatusCommand, withoutCommands } from './filter';
export { type ParsedStar, starCommandsIn, StarParser } from './parse';
export { cutOfMode, LINE_PITCH, StarReading } from './reading';
export { starRequests } from './requests';
export { COUNTER_VALUES, readStatusFrame, statusFrame, StatusFrameReader } from './status';
export type { StarStatus } from './status';
export {
  DOTS_PER_FEED_UNIT,
  enterGraphics,
  leaveGraphics,
  StarWriter,
  WIDEST_PICTURE,
} from './write';
export type { CutMode, StarLanguage, Terminal } from './write';
