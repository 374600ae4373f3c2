export {
  alertSchema,
  type AlertType,
  alertTypes,
  type AlertView,
  alertView,
  dismissibleTypes,
  NO_STORE,
} from './alert';
export { type Hours, isOpen } from './hours';
export { type AlertChanges, reviewAlerts } from './review';
export { AlertSettings } from './settings';
export {
  type Losses,
  type NamedFault,
  plural,
  troubleOfFault,
  troubleOfLosses,
  troublesOfStore,
  type WatchedStore,
} from './troubles';
