export { Api, type Json } from './api';
export { ADMIN_KEY, Deployment } from './deployment';
export { firstRelease, lacksFirstRelease } from './first-release';
export { bin, root } from './paths';
export { noise, openLine, picture, poster, SLOW_LINE, type StoreLine } from './lines';
export { addPollingPrinter, type PollingTestPrinter } from './polling-printer';
export { finishedTickets, Store, type TestPrinter, ticket, unique, until } from './store';
