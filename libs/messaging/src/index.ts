export { type Broker, startBroker } from './broker';
export { Bus } from './bus';
export { MosquittoLogins } from './mosquitto';
export { Mqtt } from './mqtt';
export { postgresRelay, redisRelay } from './relays';
export { type Task, Tasks } from './tasks';
