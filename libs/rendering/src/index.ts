export { type Action, actionSchema, isLasting } from './actions';
export { DEFAULT_MARKS, type Copy, Press, type Target } from './press';
