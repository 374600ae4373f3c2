export { type Action, actionSchema, isLasting } from './actions';
export { DEFAULT_MARKS, Press } from './press';
