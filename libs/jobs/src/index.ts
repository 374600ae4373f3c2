export { AcceptanceService } from './acceptance.service';
export { type RenderedJob, type Rendering, storable } from './rendering';
export type { Accepted, IdempotencyRecord, NewJob } from './new-job';
export { NewJobRepository } from './new-job.repository';
export { Dispatcher } from './dispatcher';
export * from './job';
export { type JobEvent, STAYS } from './lifecycle';
export { JobRepository } from './job.repository';
export { type OrderState, orderStateOf, orderStates, settleOrders, supersedes } from './orders';
