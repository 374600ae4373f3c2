import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { readWorkbook } from './workbook';

const HEADER = ['store', 'printer', 'profile', 'connection', 'opens'];
const ROW = ['0412', 'grill', 'wp-k617', 'tcp://a', '11:00'];
const CELLS = Object.fromEntries(HEADER.map((name, at) => [name, ROW[at]]));
const SHEET = 'xl/worksheets/sheet1.xml';

const workbook = (sheets) =>
  writeExcelFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
const withCell = (at, cell) => workbook({ Stores: [HEADER, ROW.with(at, cell)] });
const cellsIn = async (file, sheet) =>
  (await readWorkbook(file, sheet)).rows.map(({ cells }) => cells);

/** For what the writing library cannot make. */
function edited(file, path, pattern, replacement) {
  const parts = unzipSync(file);
  expect(strFromU8(parts[path])).toMatch(pattern);
  parts[path] = strToU8(strFromU8(parts[path]).replace(pattern, replacement));
  return Buffer.from(zipSync(parts));
}
const withXml = async (xml) => edited(await withCell(4, 'x'), SHEET, /<c r="E2".*?<\/c>/, xml);

it('finds the table under a title, beside notes, and counts rows as the sheet does', async () => {
  const file = await workbook({
    Notes: [['Each store has a printer']],
    Stores: [['Our stores'], [], [null, ...HEADER], [], [null, ...ROW]],
  });
  expect(await readWorkbook(file)).toEqual({
    sheet: 'Stores',
    rows: [{ row: 5, cells: CELLS }],
    warnings: [],
  });
});

it.for([
  ['store', { value: 412, format: '0000' }, '0412'],
  ['store', 412, '412'],
  ['opens', 0.1 + 0.2, '0.3'],
  ['opens', true, 'true'],
  ['opens', { value: 0.4583333333333333, format: 'h:mm AM/PM' }, '11:00'],
  ['opens', { value: 1, format: '[h]:mm' }, '24:00'],
  ['opens', { value: 26 / 24, format: '[h]:mm' }, '02:00'],
])('reads in %s the cell %j', async ([column, cell, text]) => {
  expect(await cellsIn(await withCell(HEADER.indexOf(column), cell))).toEqual([
    { ...CELLS, [column]: text },
  ]);
});

it("reads a formula's value, and a cell that is merged downwards", async () => {
  expect(
    await cellsIn(await withXml('<c r="E2" t="str"><f>"11:"&amp;"00"</f><v>11:00</v></c>')),
  ).toEqual([CELLS]);
  const merged = [HEADER, ROW.with(0, { value: '0412', rowSpan: 2 }), ROW.with(0, null)];
  expect(await cellsIn(await workbook({ Stores: merged }))).toEqual([CELLS, CELLS]);
});

it.for([
  ['<c r="E2" t="e"><f>A9</f><v>#N/A</v></c>', /Row 2: Its formula ends in the error #N\/A/],
  ['<c r="E2"><f>A9</f><v></v></c>', /Row 2: Its formula has no saved value/],
  ['</row><row r="900000"><c r="XFD900000"><v>1</v></c>', /spans more than 4000000 cells/],
  ['</row><row r="9000000000">', /spans more than/],
  ['<c r="E2">', /damaged/],
])('refuses the cell %s', async ([xml, message]) => {
  await expect(readWorkbook(await withXml(xml))).rejects.toThrow(message);
});

it('refuses hours that have become a date', async () => {
  const file = await withCell(4, { value: new Date('2031-11-22'), format: 'd-mmm' });
  await expect(readWorkbook(file)).rejects.toThrow(/Row 2: A spreadsheet has made a date/);
});

it('asks which of two tables is meant, unless one is hidden', async () => {
  const file = await workbook({ Old: [HEADER, ROW.with(0, '1')], New: [HEADER, ROW] });
  await expect(readWorkbook(file)).rejects.toThrow(/"Old", "New" can each be imported/);
  await expect(readWorkbook(file, 'Newest')).rejects.toThrow(/no sheet "Newest"/);
  expect(await cellsIn(file, 'new')).toEqual([CELLS]);
  expect(await cellsIn(edited(file, 'xl/workbook.xml', /name="Old"/, '$& state="hidden"'))).toEqual(
    [CELLS],
  );
});

it('names what it cannot open', async () => {
  const compound = Buffer.from('d0cf11e0a1b11ae1', 'hex');
  const files = [
    [compound, /old Excel format \(\.xls\)/],
    [Buffer.concat([compound, Buffer.from('EncryptedPackage', 'utf16le')]), /has a password/],
    [zipSync({ 'content.xml': strToU8('<a/>') }), /OpenDocument/],
    [zipSync({ 'word/document.xml': strToU8('<a/>') }), /not an \.xlsx workbook/],
    [(await withCell(0, '1')).subarray(0, 900), /damaged/],
  ];
  for (const [file, message] of files)
    await expect(readWorkbook(Buffer.from(file))).rejects.toThrow(message);
});

it.for([
  [65 * 2 ** 20, /more than 64 MiB/],
  [100, /damaged/],
])('unpacks no more than a sheet that claims %i bytes may have', async ([size, message]) => {
  const digits = Array.from({ length: 50_000 }, (_, i) => (i * 7919) % 100_003).join(' ');
  const file = await withXml(`<!-- ${digits} -->`);
  // In the archive's directory, the unpacked size stands 22 bytes before the name.
  file.writeUInt32LE(size, file.lastIndexOf(SHEET) - 22);
  await expect(readWorkbook(file)).rejects.toThrow(message);
});
