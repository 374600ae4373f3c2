export {
  ACCOUNT_ID,
  bodiesOf,
  messageOfChange,
  type PrintNodeMessage,
  printNodeOutcome,
  SECRET_HEADER,
} from './messages';
export { isReachable, type JobStep, stateOf, type StateEntry, statesOf } from './states';
