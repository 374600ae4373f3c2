import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { parseDocument } from '../document';
import { parseLeniently } from './parse';
import { exact, joinable, moneySchema, quantitySchema, timestampSchema } from './schemas';

const read = (schema, value) => {
  const result = parseLeniently(schema, value);
  return 'faults' in result ? result.faults[0].message : result.data;
};

describe('a time', () => {
  it.for([
    ['Python', '2031-05-17 18:30:00+00:00'],
    ['Python with microseconds', '2031-05-17 20:30:00.000000+02:00'],
    ['Python strftime', '2031-05-17T13:30:00-0500'],
    ['PHP', { date: '2031-05-17 20:30:00.000000', timezone_type: 3, timezone: 'Europe/Berlin' }],
    ['PHP with an offset', { date: '2031-05-18 00:00:00.0', timezone_type: 1, timezone: '+05:30' }],
    ['PHP in UTC', { date: '2031-05-17 18:30:00.000000', timezone_type: 3, timezone: 'UTC' }],
    ['PHP for a cookie', 'Saturday, 17-May-2031 18:30:00 GMT'],
    ['Go', '2031-05-17 20:30:00 +0200 CEST m=+0.000012501'],
    ['Go in a zone with no name', '2031-05-17 15:30:00 -0300 -03'],
    ['.NET universal', '2031-05-17 18:30:00Z'],
    ['.NET round trip', '2031-05-17T20:30:00.0000000+02:00'],
    ['.NET JSON', '/Date(1936809000000+0200)/'],
    ['Java without seconds', '2031-05-17T18:30Z'],
    ['Java with a zone', '2031-05-17T20:30+02:00[Europe/Paris]'],
    ['Java in UTC', '2031-05-17T18:30Z[UTC]'],
    ['Java Date', 'Sat May 17 18:30:00 UTC 2031'],
    ['PostgreSQL', '2031-05-17 13:30:00-05'],
    ['SQL Server', '2031-05-17 20:30:00.0000000 +02:00'],
    ['Oracle', '2031-05-17 14:30:00.000 America/New_York'],
    ['Ruby', '2031-05-17 18:30:00 UTC'],
    ['JavaScript', 'Sat May 17 2031 20:30:00 GMT+0200 (Central European Summer Time)'],
    ['mail', 'Sat, 17 May 2031 11:30:00 -0700'],
    ['ISO without separators', '20310517T183000Z'],
    ['lower case', ' 2031-05-17t18:30:00,0z\n'],
    ['Unix seconds', 1936809000],
    ['Unix milliseconds as text', '1936809000000'],
    ['MongoDB', { $date: '2031-05-17T18:30:00Z' }],
    ['MongoDB in canonical form', { $date: { $numberLong: '1936809000000' } }],
    ['Firestore', { _seconds: 1936809000, _nanoseconds: 0 }],
  ])('is read from %s', ([, written]) => {
    expect(new Date(read(timestampSchema, written))).toEqual(new Date('2031-05-17T18:30:00Z'));
  });

  it.for([
    '2031-05-17 18:30:00',
    '2031-05-17T18:30',
    '2031-05-17',
    '18:30',
    '05/06/2031 18:30 +02:00',
    '2031-05-17 18:30:00 CST',
    '2031-05-17 06:30:00 PM +02:00',
    '2031-02-30 18:30:00Z',
    '2031-10-26 02:30:00 Europe/Berlin',
    '2031-03-30 02:30:00 Europe/Berlin',
    '2031-05-17 18:30:00 Mars/Olympus',
    '20310517183000',
    1830,
  ])('is refused with an example as %j', (written) => {
    expect(read(timestampSchema, written)).toMatch(/such as 2030-05-17T18:30:00Z/);
  });
});

it.for([
  ['2', 2],
  [' 2.000 ', 2],
  ['0,5', 0.5],
  ['0,375', 0.375],
  ['-1', -1],
  [0.1 + 0.2, 0.3],
  [Math.fround(1.234), 1.234],
  ['1,500', expect.stringContaining('such as 2 or 0.375')],
  [0.3333, expect.stringContaining('three decimals')],
  [0.0001, expect.stringContaining('three decimals')],
  ['0x10', expect.stringContaining('Expected a number')],
  [true, expect.stringContaining('Expected a number')],
])('reads the quantity %j', ([written, quantity]) => {
  expect(read(quantitySchema(-9999, 9999), written)).toEqual(quantity);
});

it.for([
  ['1250', 1250],
  [19.99 * 100, 1999],
  [12.5, expect.stringContaining('1250 for 12.50')],
  ['12.00', expect.stringContaining('1250 for 12.50')],
  [10_000_000.5, expect.stringContaining('1250 for 12.50')],
])('reads the money %j', ([written, amount]) => {
  expect(read(moneySchema.describe('A price.').nullish(), written)).toEqual(amount);
});

describe('a request', () => {
  const schema = z.strictObject({
    id: z.string().optional(),
    note: z.string().nullish(),
    at: timestampSchema.nullish(),
    paid: z.boolean().optional(),
    data: z.record(z.string(), z.unknown()).optional(),
    names: z.array(z.string()).min(1).optional(),
    tags: exact(z.array(z.string().min(1))).optional(),
  });

  it.for([
    [{ id: null, at: '', paid: ' ', data: [], names: null }, { at: null }],
    [
      { id: 412, note: null, paid: 'False' },
      { id: '412', note: null, paid: false },
    ],
    [
      { note: false, at: '0000-00-00 00:00:00', paid: 1 },
      { note: null, at: null, paid: true },
    ],
    [{ names: { 0: 'a', 2: 7 } }, { names: ['a', '7'] }],
    [
      { names: 'a', data: { kept: '', as: ['1', null] } },
      { names: ['a'], data: { kept: '', as: ['1', null] } },
    ],
    [{ id: 2 ** 63 }, expect.stringContaining('expected string')],
    [{ id: null, names: [] }, expect.stringContaining('Too small')],
    [{ tags: [''] }, expect.stringContaining('Too small')],
    [{ id: null, nmae: null }, 'Unknown field "nmae".'],
    [{ id: null, constructor: 1 }, 'Unknown field "constructor".'],
  ])('is read from %j', ([written, request]) => {
    expect(read(schema, written)).toEqual(request);
  });
});

describe('a document', () => {
  it('takes numbers and nulls in its cells, and styles as text', () => {
    const rows = [[2, null, 0.1 + 0.2], null, [{ text: 1.5, bold: 'true' }, ['a', null, 3]]];
    const columns = [{ width: '4', align: 'RIGHT' }, null, []];
    const blocks = [{ type: 'table', columns, rows, gap: null }, null, { type: 'Cut', mode: '' }];
    expect(parseDocument({ lang: null, blocks })).toEqual({
      document: {
        blocks: [
          {
            type: 'table',
            columns: [{ width: 4, align: 'right' }, {}, {}],
            rows: [
              ['2', '', '0.3'],
              [{ text: '1.5', bold: true }, ['a', '', '3']],
            ],
          },
          { type: 'cut' },
        ],
      },
    });
  });

  it('has its faults named where they were written', () => {
    const blocks = [null, { type: 'text', text: 1 }, false, { type: 'text', text: 2, blod: true }];
    expect(parseDocument({ blocks })).toEqual({
      faults: [{ pointer: '/blocks/3/blod', message: 'Unknown field "blod".' }],
    });
  });
});

describe('a list', () => {
  const modifiers = z.array(z.union([z.string(), z.strictObject({ name: z.string() })]));

  it('takes false for an empty entry, as `spicy && "hot"` gives it', () => {
    expect(read(modifiers, ['no onion', false])).toEqual(['no onion', '']);
  });

  it('of one may be that one alone, as converters from XML write it', () => {
    expect(read(modifiers, { name: 'cheese' })).toEqual([{ name: 'cheese' }]);
  });

  it('of texts is joined where a text is wanted that may have parts, and nowhere else', () => {
    expect(read(joinable(z.string()).nullish(), ['nuts', '', 'gluten'])).toBe('nuts, gluten');
    expect(read(z.string(), ['nuts', 'gluten'])).toMatch(/expected string/);
  });
});
