export { Box } from './box';
export { overwrite } from './damage';
export { pdfOf, type PdfPageSource } from './pdf';
export { Program } from './program';
export { type SerialCable, serialCable, serialCableTo } from './pty';
export { sparePort } from './spare-port';
export { lacks, scratchFolder } from './system';
export { type Shape, Wire } from './wire';
