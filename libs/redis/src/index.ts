export { connectRedis, impatientRedis, redisOptions } from './redis';
