export * from './cloudprnt';
export * from './connection';
export { forServerDirectPrint } from './escpos-job';
export * from './messages';
export * from './presence';
export * from './sdp';
export { attemptOf, tokenOf } from './token';
