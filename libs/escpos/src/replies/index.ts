export {
  asbConditions,
  asbOf,
  type Condition,
  drawerLevel,
  paperStatusOf,
  polledConditions,
  polledStatusOf,
  stopsPrinting,
} from './conditions';
export { type Reply, ReplyReader } from './reader';
export { statusRequests } from './requests';
