export { type Broker, startBroker } from './broker';
export { Bus } from './bus';
export { MosquittoLogins } from './mosquitto';
export { Mqtt } from './mqtt';
export { RateLimiter } from './rate-limiter';
export { postgresRelay, redisRelay } from './relays';
export { type Task, Tasks } from './tasks';
