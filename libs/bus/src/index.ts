export { Bus } from './bus';
export { postgresRelay } from './postgres-relay';
export { redisRelay } from './redis-relay';
