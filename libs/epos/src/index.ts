export {
  type EposParameters,
  type EposResponse,
  MOST_REQUEST_BYTES,
  writeResponse,
} from './envelope';
export { EposError } from './error';
export {
  conditionBits,
  conditionCode,
  codeCondition,
  EPOS_NAMESPACE,
  type EposCode,
  PRINT_JOB_ID,
  STATUS,
  statusConditions,
} from './status';
