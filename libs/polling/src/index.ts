export * from './cloudprnt';
export * from './connection';
export { forServerDirectPrint } from './escpos-job';
export * from './messages';
export * from './presence';
export * from './sdp';
export * from './star-job';
export { attemptOf, tokenOf } from './token';
