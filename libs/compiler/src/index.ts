export { check, compile } from './compile';
export { CompileError, type ErrorCode } from './errors';
export type { Assets, StoredLogo } from './images/block';
export { type ImageInfo, inspectImage } from './images/decode';
export { compileLogos, type Logo } from './logos';
export type { Compiled, CompileOptions, RawOptions } from './options';
export { compileRaw } from './raw';
export { testPage } from './test-page';
export type { Warning, WarningCode } from './warnings';
