export { type Claim, type Accepted, Intake, type NewJob } from './intake';
export { Dispatcher } from './dispatcher';
export * from './job';
export { type JobEvent } from './lifecycle';
export { type Compiled, Renderings, storable, type Unrendered } from './renderings';
export { JobStore } from './store';
export { type OrderState, orderStateOf, orderStates, settleOrders } from './orders';
