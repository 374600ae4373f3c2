export { qrModules } from './codes/qr-capacity';
export { compile } from './compile';
export { CompileError } from './errors';
export type { Assets, StoredLogo } from './images/image-loader';
export { inspectImage } from './images/decode';
export { compileLogos } from './logos';
export type { Compiled, CompileOptions } from './options';
export { compileRaw } from './raw/compile-raw';
export { escposToStar, redraw as redrawForStar } from './star/redraw';
