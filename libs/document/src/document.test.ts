import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { documentLimits, documentSchema, type Fault, parseDocument } from './index';

function faults(document: unknown): Fault[] {
  const result = parseDocument(document);
  return 'faults' in result ? result.faults : [];
}

describe('a document', () => {
  it('may use every block and style', () => {
    const document = {
      lang: 'zh-TW',
      characters: { '☺': ['#.#', '...', '###'] },
      blocks: [
        { type: 'text', text: ['a', { text: 'b', size: { width: 2 }, underline: 2, rotate: 90 }] },
        { type: 'text', text: 'a\tb', tabs: [4], margin: { left: 8 }, upsideDown: true, font: 'b' },
        {
          type: 'table',
          columns: [{ width: 4 }, { width: '*', align: 'right', bold: true }],
          rows: [['1', { text: 'Tea', invert: true }], [['a', { text: 'b' }]]],
        },
        { type: 'rule', style: 'double' },
        { type: 'feed', lines: 2 },
        { type: 'barcode', symbology: 'gs1-128', data: '(01)09501101530003', hri: 'below' },
        { type: 'qr', data: 'x', size: 5, ecc: 'H' },
        { type: 'image', asset: 'logo', width: 200, dither: 'atkinson' },
        { type: 'cut' },
        { type: 'drawer', pin: 5 },
        { type: 'beep', times: 2 },
      ],
    };
    expect(parseDocument(document)).toEqual({ document });
  });

  it.each([
    [{ type: 'txt' }, '/type', /one of text, table/],
    [{ type: 'text' }, '/text', /"text" is required/],
    [{ type: 'text', text: true }, '/text', /a string, or a list/],
    [{ type: 'text', text: '', blod: true }, '/blod', /Unknown field "blod"/],
    [{ type: 'text', text: '', 'a/b': 1 }, '/a~1b', /Unknown field/],
    [{ type: 'text', text: '', size: 9 }, '/size', /1 to 8/],
    [{ type: 'text', text: '', size: 1.5 }, '/size', /1 to 8/],
    [{ type: 'text', text: '', size: { width: 'wide' } }, '/size/width', /1 to 8/],
    [{ type: 'text', text: ['a', { text: 'b', blod: true }] }, '/text/1/blod', /Unknown field/],
    [{ type: 'text', text: ['a', { text: 'b', bold: 2 }] }, '/text/1/bold', /boolean/],
    [{ type: 'text', text: ['a', true] }, '/text/1', /a string, or a span/],
    [{ type: 'table', columns: [{}], rows: [[true]] }, '/rows/0/0', /Expected a string/],
    [{ type: 'table', columns: [{}], rows: [[{ bold: true }]] }, '/rows/0/0/text', /required/],
    [{ type: 'table', columns: [{}], rows: [['a'], ['a', 'b']] }, '/rows/1', /2 cells/],
    [{ type: 'table', columns: [{ width: '50%' }], rows: [] }, '/columns/0/width', /"\*"/],
    [{ type: 'barcode', symbology: 'ean', data: '1' }, '/symbology', /ean13/],
    [{ type: 'image' }, '', /either "data" or "asset"/],
    [{ type: 'image', data: 'AA==', asset: 'logo' }, '', /not both/],
  ])('with the block %j is refused at %j', (block, pointer, message) => {
    expect(faults({ blocks: [{ type: 'cut' }, block] })).toEqual([
      { pointer: `/blocks/1${pointer}`, message: expect.stringMatching(message) },
    ]);
  });

  it('names a user-defined character by one visible character', () => {
    expect(faults({ characters: { ab: ['#'] }, blocks: [{ type: 'cut' }] })).toEqual([
      { pointer: '/characters/ab', message: expect.stringMatching(/one visible character/) },
    ]);
  });

  it('is refused when it has too many blocks', () => {
    const blocks = Array.from({ length: documentLimits.blocks + 1 }, () => ({ type: 'rule' }));
    expect(faults({ blocks })).toEqual([
      { pointer: '/blocks', message: expect.stringContaining(String(documentLimits.blocks)) },
    ]);
  });

  it('reports a bounded number of faults', () => {
    expect(faults({ blocks: Array(500).fill({ type: 'x' }) })).toHaveLength(50);
  });

  it('has a JSON Schema', () => {
    expect(z.toJSONSchema(documentSchema)).toMatchObject({
      required: ['blocks'],
      additionalProperties: false,
    });
  });
});
