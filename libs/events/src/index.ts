export { Cursor } from './cursor';
export {
  type Audience,
  eventSchema,
  isFor,
  type LoggedEvent,
  type NewEvent,
  type PublicEvent,
  recordEvents,
  typePattern,
} from './event';
export { EventLog, type EventPage } from './log';
