export { Api, type Json } from './api';
export { ADMIN_KEY, bin, Deployment, root } from './deployment';
export { Store, type TestPrinter, ticket, unique, until } from './store';
