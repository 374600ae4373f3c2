export { Cursor } from './cursor';
export {
  type EventFilter,
  eventSchema,
  matchesFilter,
  type LoggedEvent,
  type NewEvent,
  type PublicEvent,
  recordEvents,
  typePattern,
} from './event';
export { EventLog, type EventPage } from './log';
