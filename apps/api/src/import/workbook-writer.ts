/** Writes one table as an .xlsx workbook. Every cell is text, so `0412` keeps its zero and nothing runs. */
import { checkpoint } from '@tearbar/checkpoint';
import { element, type Markup, writeXml } from '@tearbar/xml';
import { strToU8, zipSync } from 'fflate';
import { type Cells, type Column, COLUMNS } from './columns';
import { needsApostrophe } from './table';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const TEXT_FORMAT = 49;
const [TEXT_STYLE, HEADER_STYLE] = [1, 2];
const WIDEST_COLUMN = 48;

const relations = (...targets: [type: string, target: string][]): Markup =>
  element(
    'Relationships',
    { xmlns: `${SCHEMAS}/package/2006/relationships` },
    ...targets.map(([type, Target], at) =>
      element('Relationship', { Id: `rId${at + 1}`, Type: `${RELATIONS}/${type}`, Target }),
    ),
  );

const typeOf = (PartName: string, type: string): Markup =>
  element('Override', { PartName, ContentType: `${TYPES}.${type}+xml` });

const font = (weight?: Markup): Markup =>
  element('font', {}, weight, element('sz', { val: 11 }), element('name', { val: 'Calibri' }));

const style = (numFmtId: number, fontId: number): Markup =>
  element('xf', { numFmtId, fontId, fillId: 0, borderId: 0, applyNumberFormat: 1, applyFont: 1 });

const FIXED_PARTS = {
  '[Content_Types].xml': element(
    'Types',
    { xmlns: `${SCHEMAS}/package/2006/content-types` },
    element('Default', {
      Extension: 'rels',
      ContentType: 'application/vnd.openxmlformats-package.relationships+xml',
    }),
    typeOf('/xl/workbook.xml', 'sheet.main'),
    typeOf('/xl/styles.xml', 'styles'),
    typeOf('/xl/worksheets/sheet1.xml', 'worksheet'),
  ),
  '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
  'xl/_rels/workbook.xml.rels': relations(
    ['worksheet', 'worksheets/sheet1.xml'],
    ['styles', 'styles.xml'],
  ),
  'xl/workbook.xml': element(
    'workbook',
    { xmlns: MAIN, 'xmlns:r': RELATIONS },
    element('sheets', {}, element('sheet', { name: 'Tearbar', sheetId: 1, 'r:id': 'rId1' })),
  ),
  'xl/styles.xml': element(
    'styleSheet',
    { xmlns: MAIN },
    element('fonts', {}, font(), font(element('b'))),
    element(
      'fills',
      {},
      ...['none', 'gray125'].map((patternType) =>
        element('fill', {}, element('patternFill', { patternType })),
      ),
    ),
    element('borders', {}, element('border')),
    element('cellXfs', {}, style(0, 0), style(TEXT_FORMAT, 0), style(TEXT_FORMAT, 1)),
  ),
};

const lettersOf = (column: number): string =>
  (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) +
  String.fromCharCode(65 + (column % 26));

function rowOf(values: string[], index: number): Markup {
  checkpoint();
  const cells = values.map((value, column) => {
    if (!value) return undefined;
    // A workbook reads _x0041_ as a character's number.
    const text = (needsApostrophe(value) ? `'${value}` : value).replace(
      /_(?=x[\da-f]{4}_)/gi,
      '_x005F_',
    );
    const attributes = {
      r: lettersOf(column) + (index + 1),
      s: index === 0 ? HEADER_STYLE : TEXT_STYLE,
      t: 'inlineStr',
    };
    return element('c', attributes, element('is', {}, element('t', {}, text)));
  });
  return element('row', { r: index + 1 }, ...cells);
}

export function writeWorkbook(rows: Cells[], names: readonly Column[] = COLUMNS): Uint8Array {
  const records = [[...names], ...rows.map((cells) => names.map((name) => cells[name] ?? ''))];
  const columns = names.map((_name, at) => {
    const longest = records.reduce((most, values) => Math.max(most, values[at]?.length ?? 0), 0);
    const width = Math.min(WIDEST_COLUMN, longest + 3);
    return element('col', { min: at + 1, max: at + 1, width, customWidth: 1, style: TEXT_STYLE });
  });
  const frozenHeader = element('pane', { ySplit: 1, topLeftCell: 'A2', state: 'frozen' });
  const sheet = element(
    'worksheet',
    { xmlns: MAIN },
    element('sheetViews', {}, element('sheetView', { workbookViewId: 0 }, frozenHeader)),
    element('cols', {}, ...columns),
    element('sheetData', {}, { xml: records.map((values, at) => rowOf(values, at).xml).join('') }),
  );
  const parts = Object.entries({ ...FIXED_PARTS, 'xl/worksheets/sheet1.xml': sheet });
  return zipSync(Object.fromEntries(parts.map(([path, root]) => [path, strToU8(writeXml(root))])));
}
