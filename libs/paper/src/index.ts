export { type Forecast, forecastOf, forecastSchema } from './forecast';
export { afterStatus, afterTicket, type PaperUsage, withNewRoll } from './usage';
export {
  forgetUsageOfRemovedPrinters,
  updatePaperUsage,
  type PaperUsageChange,
} from './usage.repository';
