export {
  PrinterRepository,
  type ResolvedPrinter,
  type ProfileSource,
  modelOf,
  resolveProfile,
} from './printer.repository';
export { backupFor, redirectFor } from './failover';
export { AGENT_TIMEOUT_MS, PresenceRepository } from './presence.repository';
