export { type Compiled, storable } from './compiled';
export {
  type Accepted,
  type IdempotencyRecord,
  NewJobRepository,
  type NewJob,
} from './new-job.repository';
export { Dispatcher } from './dispatcher';
export * from './job';
export { type JobEvent, STAYS } from './lifecycle';
export { JobRepository } from './job.repository';
export { type OrderState, orderStateOf, orderStates, settleOrders } from './orders';
