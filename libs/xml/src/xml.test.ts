import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { childNamed, element, readXml, writeXml, XmlError } from './index';

describe('reading', () => {
  test('resolves prefixes, and keeps white space, references and CDATA', () => {
    const root = readXml(
      '\n<?xml version="1.0"?><s:a xmlns:s="urn:s"><b xmlns="urn:b" n="1" s:n="2"> x&#10;&amp;<![CDATA[<]]> </b></s:a>',
    );
    expect(root).toMatchObject({ name: 'a', namespace: 'urn:s' });
    expect(childNamed(root, 'b')).toEqual({
      name: 'b',
      namespace: 'urn:b',
      attributes: new Map([['n', '1']]),
      children: [],
      text: ' x\n&< ',
    });
  });

  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?><a>é</a>`;
  test.each([
    ['UTF-8 with a mark', Buffer.from('\ufeff<a>é</a>')],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from('\ufeff<a>é</a>', 'utf16le').swap16()],
    ['UTF-16 without one', Buffer.from(declared('UTF-16'), 'utf16le')],
    ['declared Latin-1', Buffer.from(declared('ISO-8859-1'), 'latin1')],
    ['UTF-8 that declares UTF-16', Buffer.from(declared('utf-16'))],
    ['UTF-8 that declares Latin-1', Buffer.from(declared('ISO-8859-1'))],
  ])('decodes %s', (_, bytes) => expect(readXml(bytes).text).toBe('é'));

  test("falls back on the media type's charset", () => {
    const bytes = Buffer.from('<a>\x93\xfa</a>', 'latin1');
    expect(readXml(bytes, { charset: 'Shift_JIS' }).text).toBe('日');
    expect(() => readXml(bytes)).toThrow('cannot be read as utf-8');
  });

  test.each([
    ['<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>', 'DOCTYPE'],
    ['<!DOCTYPE a SYSTEM "a.dtd"><a/>', 'DOCTYPE'],
    ['<a>&nbsp;</a>', 'undefined entity'],
    ['<a>&constructor;</a>', 'undefined entity'],
    ['<a><b></a>', 'broken at 1:'],
    ['<a/><a/>', 'only one root'],
    ['', 'root element'],
    ['<a>'.repeat(17), 'nested more than 16'],
    [`<a>${'x'.repeat(70_000)}</a>`, 'larger than 65536'],
    [`<a ${Array.from({ length: 65 }, (_, n) => `a${n}=""`).join(' ')}/>`, '64 attributes'],
  ])('refuses case %#', (text, cause) => expect(() => readXml(text)).toThrow(cause));

  test('throws nothing but its own error, whatever is done to a document', () => {
    const sound = Buffer.from(
      `<?xml version="1.0" encoding="utf-8"?><s:a xmlns:s="u" b="&lt;">é<c/></s:a>`,
    );
    const changes = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { maxLength: 4 });
    fc.assert(
      fc.property(changes, (list) => {
        const bytes = Buffer.from(sound);
        for (const [at, byte] of list) bytes[at] = byte;
        try {
          expect(readXml(bytes).name).not.toBe('');
        } catch (error) {
          expect(error).toBeInstanceOf(XmlError);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

test('any text that is written is read back as text', () => {
  const unit = fc.constantFrom(...'<>&"\'\t\r\n ]a;#é😀');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const root = readXml(writeXml(element('a', { b: text, c: undefined }, text, element('d'))));
      expect([root.text, [...root.attributes], root.children.length]).toEqual([
        text,
        [['b', text]],
        1,
      ]);
    }),
    { seed: 1 },
  );
  expect(readXml(writeXml(element('a', {}, '\x1b\ud800'))).text).toBe('\ufffd\ufffd');
});
