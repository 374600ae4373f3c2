export { compile } from './compile';
export { CompileError } from './errors';
export type { ErrorCode } from './errors';
export type { Assets, StoredLogo } from './images/image-loader';
export type { Compiled, CompileOptions, RawOptions } from './options';
export type { Warning, WarningCode } from './warnings';
export type { Block, Dither, Document, Fault } from '@tearbar/document';
export type { Profile } from '@tearbar/profiles';
