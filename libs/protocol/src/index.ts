export * from './box';
export { type Connection, isComPort, msPerByteOf, parseConnection } from './connection';
export { readDown, readUp, writeDown } from './encoding';
export * from './messages';
export { framingIn, packedHeaderOf } from './packed-job';
export { addressesIn } from './range';
export * from './topics';
export * from './vocabulary';
export { explainOldAgent, printerSetupToSend, setupFrom } from './language';
