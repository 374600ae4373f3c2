export { Api, type Json } from './api';
export { ADMIN_KEY, bin, Deployment, root } from './deployment';
export { firstRelease, lacksFirstRelease } from './first-release';
export { Store, type TestPrinter, ticket, unique, until } from './store';
