import { expect, it } from 'vitest';
import { prefersToJson } from './accept';

it.for([
  ['text/csv', true],
  ['Text/CSV; charset=utf-8', true],
  ['text/csv, */*', true],
  ['text/*', true],
  ['application/json;q=0.5, text/csv', true],
  ['application/json, text/csv', false],
  ['text/csv;q=0', false],
  ['text/csv;q=0.2, */*', false],
  ['text/html,application/xml;q=0.9,*/*;q=0.8', false],
  ['*/*', false],
  [undefined, false],
] as const)('reads %s as a wish for CSV: %s', ([accept, csv]) => {
  expect(prefersToJson('text/csv', accept)).toBe(csv);
});
