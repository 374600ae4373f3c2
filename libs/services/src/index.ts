export { AgentTasks } from './agent-tasks';
export { Health, isReady, serviceNames } from './health/health';
export { Metrics } from './health/metrics';
export { FrameworkLog, LOG, ServicesModule, startRole } from './nest';
export { connectServices, type Services, type ServiceSettings, withBroker } from './services';
