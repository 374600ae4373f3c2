export { type Broker, startBroker } from './broker';
export { Bus } from './bus';
export { Mqtt } from './mqtt';
export { postgresRelay, redisRelay } from './relays';
export { type Task, Tasks } from './tasks';
