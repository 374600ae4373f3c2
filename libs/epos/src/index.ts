export {
  codeCondition,
  EPOS_NAMESPACE,
  type EposCode,
  PRINT_JOB_ID,
  STATUS,
  statusConditions,
} from './status';
