export { type Connection, parseConnection } from './connection';
export * from './messages';
export * from './topics';
export * from './vocabulary';
