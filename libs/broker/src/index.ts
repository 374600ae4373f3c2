export { type Broker, startBroker } from './embedded-broker';
export { MosquittoLogins } from './mosquitto';
export { BrokerClient } from './broker-client';
