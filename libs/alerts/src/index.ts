export { type AlertRecord, alertSchema, alertTypes, type AlertView, alertView } from './alert';
export { type AlertChanges, reviewAlerts } from './review';
export { type Observation, observe, type WatchedPrinter, type WatchedStore } from './troubles';
export { AlertSettings } from './settings';
