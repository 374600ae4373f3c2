import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { decode } from './decoding';
import { cellOf, listOf, readSheet, writeSheet } from './sheet';

const HEADER = 'store,printer,profile,connection';
const file = `${HEADER}\n0412,Café,wp-k617,tcp://a\n`;
const read = (saved, encoding) => readSheet(decode(Buffer.from(saved), encoding).text).rows;

it.for([
  ['a byte-order mark', `\ufeff${file}`],
  ['UTF-16 with tabs', iconv.encode(file.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
  ['big-endian UTF-16', iconv.encode(file, 'utf-16be')],
  ['Windows-1252', iconv.encode(file, 'windows-1252')],
  ['semicolons and a hint', `sep=;\r\n${file.replaceAll(',', ';')}`],
  ["old Macs' line ends", file.replaceAll('\n', '\r')],
  ['a title and empty rows', `Our printers,,,\n\n${file},,,\n\n`],
  [
    'spaces, quotes and capitals',
    'Store ID, Printer ,PROFILE,Connection\n0412, "Café" ,wp-k617, tcp://a ',
  ],
  ['a formula that keeps zeros', file.replace('0412', '="0412"')],
  ['an apostrophe that keeps zeros', file.replace('0412', "'0412")],
  ['a repeated header', `${file}${HEADER}\n`],
])('reads a file with %s', ([, saved]) => {
  expect(read(saved).map(({ cells }) => cells)).toEqual([
    { store: '0412', printer: 'Café', profile: 'wp-k617', connection: 'tcp://a' },
  ]);
});

it.for([
  ['windows-1251', 'Кухня'],
  ['shift_jis', '厨房'],
  ['macintosh', 'Crème'],
])('asks for the encoding of a file in %s', ([encoding, name]) => {
  const saved = iconv.encode(file.replace('Café', name), encoding);
  expect(() => read(saved)).toThrow(/name its encoding/);
  expect(read(saved, encoding)[0].cells.printer).toBe(name);
});

it.for([
  ['', /is empty/],
  ['store,printer,profile\n1,a,b', /Row 1: There is no column "connection"/],
  [`${file}\n1,a,b,c,d`, /Row 4: This row has more cells/],
  [`${file}1,"a,b,c\n2,a,b,c`, /Row 3: A quote/],
])('refuses %j', ([saved, message]) => {
  expect(() => read(saved)).toThrow(message);
});

it('writes no formula, and reads back what it wrote', () => {
  const name = fc.string({ unit: fc.constantFrom(...'=+-@\'",;a1'), minLength: 1 });
  const property = fc.property(name, (printer) => {
    const written = writeSheet([{ store: '0412', printer }]);
    expect(written).not.toMatch(/^0412,,,,,"?[=+\-@]/m);
    expect(read(written)[0].cells).toMatchObject({ store: '0412', printer });
  });
  fc.assert(property, { seed: 5 });
});

it.for([[[]], [['a, b']], [['a, b', 'c']], [['{a', 'b}']], [['[]']]])(
  'keeps the list %j in a cell',
  ([list]) => {
    expect(listOf(cellOf(list))).toEqual(list);
  },
);

it.for([
  ['["north", "caf\\u00e9, bar"]', ['north', 'café, bar']],
  [`['north', "Joe's"]`, ['north', "Joe's"]],
  ['{north,"drive through"}', ['north', 'drive through']],
  ['[]', []],
  ['{}', []],
  ['[new]', ['[new]']],
])('reads the list %s as a program writes it', ([cell, list]) => {
  expect(listOf(cell)).toEqual(list);
});

it("reads a database's NULL as an empty cell, and keeps a name that only looks like one", () => {
  const [{ cells }] = read(`${HEADER},tags,backup\n1,a,b,c,NULL,\\N`);
  expect(cells).toMatchObject({ tags: '', backup: '' });
  expect(read(writeSheet([{ store: '1', printer: 'NULL' }]))[0].cells.printer).toBe('NULL');
});
