export { asbConditions, type Condition, polledConditions, stopsPrinting } from './conditions';
export { type Reply, ReplyReader } from './reader';
export { statusRequests } from './requests';
