export { type Connection, parseConnection } from './connection';
export * from './messages';
export { addressesIn } from './range';
export * from './topics';
export * from './vocabulary';
