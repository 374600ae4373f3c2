export { Bus } from './bus';
export { postgresRelay, redisRelay } from './relays';
