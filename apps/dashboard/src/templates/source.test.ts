import { expect, it } from 'vitest';
import { lineAt, locate, parse } from './source';

const text = '{\n "blocks": [\n  {"text": "Soup", "a/b": 12}\n ]\n}';

it.for([
  ['/blocks/0/text', 3, '"Soup"'],
  ['/blocks/0/a~1b', 3, '12'],
  ['/blocks/0/missing', 3, '{'],
  ['/blocks/7/text', 2, '['],
  ['', 1, '{'],
])('finds %j', ([pointer, line, found]) => {
  const { offset, length } = locate(text, pointer);
  expect([lineAt(text, offset), text.slice(offset, offset + length)]).toEqual([line, found]);
});

it.for([
  ['{\n"a": 1,\n}', 3, 'comma too many'],
  ['{\n"a": “Soup”}', 2, 'straight double quotes'],
  ['{"a": [1\n', 2, 'closing ]'],
  ['', 1, 'A value belongs here'],
])('says what is wrong with %j', ([broken, line, words]) => {
  const { offset, message } = parse(broken).mistake;
  expect([lineAt(broken, offset), message]).toEqual([line, expect.stringContaining(words)]);
});
