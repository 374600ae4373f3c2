import { parseLeniently } from '@tearbar/document';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Problem } from '../../http/problem';
import { newPrintJob, newPrintNodeWebhook, parseSet } from '../printnode.schemas';
import { readPrintNodeBody } from './body';
import { withoutNamelessHeader } from './nameless-header';
import { asciiJson } from './reply';
import { tidyPrintNodeUrl } from './url';

const FORM = 'application/x-www-form-urlencoded';
const read = (body, type = '') => readPrintNodeBody({ bytes: Buffer.from(body), type });
const fuzz = (input, holds) => fc.assert(fc.property(input, holds), { seed: 1, numRuns: 1000 });
const madeOf = (...parts) => fc.string({ unit: fc.constantFrom(...parts), maxLength: 30 });

/** The result, or nothing after a refusal that is the sender's fault. Any other error goes on. */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Problem && error.status < 500)) throw error;
  }
}

describe('a body', () => {
  it.each(['', 'application/json', 'text/plain', FORM])('is JSON under the type "%s"', (type) => {
    expect(read('\uFEFF {"title":"Борщ"}', type)).toEqual({ title: 'Борщ' });
  });

  it('may be in ISO 8859-1', () => {
    expect(read(Buffer.from('{"title":"Café"}', 'latin1'))).toEqual({ title: 'Café' });
  });

  it('may be a form, nested as PHP nests one, with a + left in its base64', () => {
    const form =
      'printer=3&contentType=pdf_base64&content=a+b%2B&title=Table+4&qty=&options%5Bcopies%5D=2' +
      '&options[rotate]=90&options[pages]=1&authentication[type]=BasicAuth' +
      '&authentication[credentials][user]=u&authentication[credentials][pass]=';
    expect(parseLeniently(newPrintJob, read(form, FORM)).data).toEqual({
      printer: 3,
      contentType: 'pdf_base64',
      content: 'a+b+',
      title: 'Table 4',
      options: { copies: 2, rotate: 90, pages: '1' },
      authentication: { type: 'BasicAuth', credentials: { user: 'u', pass: '' } },
    });
  });

  it.each(['[]', '[0]', ''])('may have a list in a form, as messages%s', (suffix) => {
    const second = suffix.replace('0', '1');
    const form = `url=https://app.invalid&secret=s&messages${suffix}=*&messages${second}=computer+state`;
    const { data } = parseLeniently(newPrintNodeWebhook, read(form, FORM));
    expect(data.messages).toEqual(['*', 'computer state']);
  });

  it.each([
    ['{"a":', '', 'not valid JSON'],
    ['[1]', FORM, 'JSON object or a form'],
    ['', '', 'JSON object or a form'],
    ['--x', 'multipart/form-data; boundary=x', 'URL-encoded'],
    ['a=1&'.repeat(300), FORM, '200 fields'],
    [`{"content":[${'1,'.repeat(40_000)}1]}`, '', '64 KiB'],
    [`{"a":${'['.repeat(30_000)}${']'.repeat(30_000)}}`, '', 'nested too deeply'],
  ])('is refused by its cause: %#', (body, type, words) => {
    expect(() => read(body, type)).toThrow(words);
  });

  it('is read or refused, whatever it holds, and changes no prototype', () => {
    const names = ['options', 'content', 'printer', '__proto__', 'constructor', 'prototype', 'x'];
    const form = madeOf(...names, '[', ']', '=', '&', '%', '%5B', '+', '0', 'length');
    const json = fc.dictionary(fc.constantFrom(...Object.keys(newPrintJob.shape)), fc.jsonValue());
    const body = fc.oneof(form, fc.uint8Array(), json.map(JSON.stringify));
    fuzz(fc.tuple(body, fc.constantFrom('', FORM)), (input) => {
      const fields = unlessRefused(() => read(...input));
      if (fields) parseLeniently(newPrintJob, fields);
    });
    expect([Object.keys(Object.prototype), Object.keys(Object)]).toEqual([[], []]);
  });
});

describe('a set', () => {
  it.each([
    ['7', [7]],
    ['3, 1,10-12', [3, 1, 10, 11, 12]],
    ['2147483647,2147483648,99999999999999999999', [2 ** 31 - 1]],
  ])('"%s"', (text, ids) => expect(parseSet(text)).toEqual(ids));

  it.each(['a', '1,,2', '-1', '1.5', '3-1', '1-1001', '1-99999999999'])('refuses "%s"', (text) => {
    expect(() => parseSet(text)).toThrow(/^A set/);
  });

  it('holds only a bounded number of 31-bit ids, whatever the path says', () => {
    fuzz(madeOf('1', '9', '0', '2147483647', ',', '-', ' ', 'e'), (text) => {
      const ids = unlessRefused(() => parseSet(text)) ?? [];
      return ids.length <= 1000 && ids.every((id) => (id | 0) === id);
    });
  });
});

describe('a URL', () => {
  it.each([
    ['/printnode/whoami/', '/printnode/whoami'],
    ['/printnode//printjobs/1/states/?dir=asc/', '/printnode/printjobs/1/states?dir=asc/'],
    ['/printnode/computers//printers', '/printnode/computers/0/printers'],
    ['/printnode/printers/1%2C2/%zz', '/printnode/printers/1%2C2/%25zz'],
    ['/printnode//', '/printnode'],
    ['/v1/jobs/', '/v1/jobs/'],
  ])('%s is routed as %s', (url, tidy) => expect(tidyPrintNodeUrl(url)).toBe(tidy));

  it('stays under its prefix, and can always be decoded', () => {
    fuzz(madeOf('/', '%', '%E2', '%2F', 'a', '..', '?'), (rest) => {
      const [path] = tidyPrintNodeUrl(`/printnode/${rest}`).split('?');
      return /^\/printnode(\/|$)/.test(decodeURIComponent(path));
    });
  });
});

it('drops a header with no name only from the head of a request to /printnode', () => {
  const mend = (text) => withoutNamelessHeader(Buffer.from(text))?.toString();
  expect(mend('POST /printnode/a HTTP/1.1\r\n: \r\nHost: h\r\n\r\né\r\n: \r\n')).toBe(
    'POST /printnode/a HTTP/1.1\r\nConnection: close\r\nHost: h\r\n\r\né\r\n: \r\n',
  );
  expect(mend('POST /printnode/a HTTP/1.1\r\nHost: h\r\n\r\n: \r\n')).toBeUndefined();
  expect(mend('GET /v1/jobs HTTP/1.1\r\n: \r\nHost: h\r\n\r\n')).toBeUndefined();
});

it('writes any JSON in ASCII', () => {
  fuzz(fc.string({ unit: 'binary' }), (text) => {
    const json = asciiJson(JSON.stringify(text));
    return /^[ -~]*$/.test(json) && JSON.parse(json) === text;
  });
});
