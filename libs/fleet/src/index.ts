export { PrinterRepository, type ResolvedPrinter } from './printer.repository';
export { backupFor, redirectFor } from './failover';
export { AGENT_TIMEOUT_MS, PresenceRepository } from './presence.repository';
export { resolveProfile } from './printer-profile';
export { isWithin, limitsOf, type Reach } from './reach';
export { NO_STORE_IN_REACH, storesWithin } from './reach.repository';
export { endRollout } from './rollout';
