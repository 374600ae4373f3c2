export { Metrics } from './metrics';
export { FrameworkLog, LOG, ServicesModule, startRole } from './nest';
export { connectServices, type Services, type ServiceSettings, withBroker } from './services';
