export { type Forecast, forecastOf, forecastSchema } from './forecast';
export { afterStatus, afterTicket, type Meter, withNewRoll } from './meter';
export { changeMeters, type MeterChange } from './meters';
