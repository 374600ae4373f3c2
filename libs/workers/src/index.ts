export { WorkersBusyError, WorkLimitError } from './errors';
export { WorkerSettings } from './settings';
export { WorkerPool } from './worker-pool';
