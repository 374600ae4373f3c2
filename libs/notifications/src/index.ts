export {
  type AlertRecord,
  alertSchema,
  alertTypes,
  type AlertView,
  alertView,
} from './alerts/alert';
export { type AlertChanges, reviewAlerts } from './alerts/review';
export {
  type Observation,
  observe,
  type WatchedPrinter,
  type WatchedStore,
} from './alerts/troubles';
export { Cursor } from './events/cursor';
export {
  type Audience,
  eventSchema,
  isFor,
  type LoggedEvent,
  type NewEvent,
  type PublicEvent,
  recordEvents,
  typePattern,
} from './events/event';
export { EventLog, type EventPage } from './events/log';
export { type Forecast, forecastOf, forecastSchema } from './paper/forecast';
export { afterStatus, afterTicket, type Meter, withNewRoll } from './paper/meter';
export { changeMeters, type MeterChange } from './paper/meters';
export { NotificationSettings } from './settings';
export { isPrivateHost, PRIVATE_REFUSAL } from './webhooks/addresses';
export {
  type Attempt,
  attemptSchema,
  Courier,
  newWebhookSecret,
  type Parcel,
} from './webhooks/courier';
export { deliveryStates, type Verdict, verdictOn } from './webhooks/retries';
