export { Box } from './box';
export { type Cable, serialCable, serialCableTo } from './pty';
export { lacks, scratchFolder } from './system';
export { Program } from './program';
export { Wire } from './wire';
