export {
  asbConditions,
  type Condition,
  drawerLevel,
  polledConditions,
  stopsPrinting,
} from './conditions';
export { type Reply, ReplyReader } from './reader';
export { statusRequests } from './requests';
