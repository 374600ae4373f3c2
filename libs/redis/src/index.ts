export type { RedisClient } from './client';
export { RedisConnection } from './connection';
