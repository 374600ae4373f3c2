export { type Compiled, storable } from './compiled';
export { type Accepted, type Claim, Intake, type NewJob } from './intake';
export { Dispatcher } from './dispatcher';
export * from './job';
export { type JobEvent } from './lifecycle';
export { JobStore } from './store';
export { type OrderState, orderStateOf, orderStates, settleOrders } from './orders';
