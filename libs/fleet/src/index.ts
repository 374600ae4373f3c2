export { Directory, type KnownPrinter, type Modelled, modelOf, resolveProfile } from './directory';
export { backupFor, redirectFor } from './failover';
export { AGENT_TIMEOUT_MS, Presence } from './presence';
