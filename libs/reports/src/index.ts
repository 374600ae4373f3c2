export { reportCsv } from './csv';
export { figuresSchema, type Report, worstFirst } from './figures';
export { HOUR_MS, type Period, WEEK_MS } from './period';
export { reportOn, type ReportedStore, STORE_FIELDS, type Subject } from './report';
export { addEndingsToTotals } from './totals.repository';
export { commonestZone, lastWeekIn, type Week, weeklyMessage } from './weekly';
