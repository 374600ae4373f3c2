import { expect, it } from 'vitest';
import { parseJson } from './json';

const parse = (text: string) => (): unknown => parseJson('It', Buffer.from(text));

it.each([
  ['// Table 7\n{}', 'Comments are not allowed at line 1, column 1'],
  ['{"url": "https://a", /* b */}', 'Comments are not allowed at line 1, column 22'],
  ['{"a": [1,\r\n]}', 'A comma is left before the closing bracket at line 2, column 1'],
  ['{"a": "NaN",\n "b": NaN}', 'NaN and Infinity are not numbers at line 2, column 7'],
  ['{"a": -Infinity}', 'NaN and Infinity are not numbers at line 1, column 7'],
  ['{"a": True}', 'Write true, false or null at line 1, column 7'],
  ["{'a': 1}", 'Text needs straight double quotes at line 1, column 2'],
  ['{"a": “b”}', 'Text needs straight double quotes at line 1, column 7'],
  ['{\n\u00a0"a": 1}', 'There is a no-break space at line 2, column 1'],
  ['```json\n{}\n```', "Markdown's backticks are left at line 1, column 1"],
])('names the slip in %j, and its place', (text, words) =>
  expect(parse(text)).toThrow(new Error(`It is not valid JSON: ${words}`)),
);

it('names the first fault, and takes one line for any other', () => {
  expect(parse('{"a": 1\n"b": NaN}')).toThrow(/Expected ',' .* at line 2, column 1$/);
  expect(parse('{\n"a":\nyes}')).toThrow(/^It is not valid JSON: Unexpected token 'y'.*yes}"$/);
  expect(parse(`["${'\\"'.repeat(4e6)}`)).toThrow('It is not valid JSON');
});
