export { Cursor } from './cursor';
export {
  type EventFilter,
  eventSchema,
  matchesFilter,
  type LoggedEvent,
  type NewEvent,
  type PublicEvent,
  typePattern,
} from './event';
export { EventLog, type EventPage, recordEvents } from './event-log.repository';
