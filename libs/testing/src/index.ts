export { Box } from './box';
export { Program } from './program';
export { type Cable, serialCable, serialCableTo } from './pty';
export { sparePort } from './spare-port';
export { lacks, scratchFolder } from './system';
export { Wire } from './wire';
