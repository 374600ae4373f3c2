/** From `GS k` data to bars, adding what a printer adds: start, stop and check characters. */
import type { Symbology } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import { Bitmap } from '../bitmap';
import { bwip, CodeError } from './bwip';
import { prefixedCode128 } from './code128';

interface Bars {
  widths: number[];
  /** What a scanner reads. */
  text: string;
  /** Its bars are narrow or wide, not multiples of a module. */
  twoWidths?: boolean;
  /** Set if the data had a check digit, and a wrong one. */
  wrongCheckDigit?: boolean;
}

/** UPC and EAN, whose data of `full` length ends in its check digit. */
function retail(type: string, data: string, full: number): Bars {
  const { sbs, txt = [] } = bwip(type, data.slice(0, full - 1), { includetext: true });
  const text = txt.map(([digit]) => digit).join('');
  return {
    widths: sbs,
    text,
    wrongCheckDigit: data.length === full && data.at(-1) !== text.at(-1),
  };
}

function twoWidths(type: string, text: string): Bars {
  return { widths: bwip(type, text).sbs, text, twoWidths: true };
}

function prefixed(data: string): Bars {
  const { values, text } = prefixedCode128(data);
  const raw = values.map((value) => `^${String(value).padStart(3, '0')}`).join('');
  return { widths: bwip('code128', raw, { raw: true }).sbs, text };
}

/** The printer picks the code sets. `functions` matches FNC1 to FNC4, each ending in its number. */
function automatic(data: string, functions?: RegExp): Bars {
  const escaped = data.replaceAll('^', '^^');
  if (!functions) return { widths: bwip('code128', escaped, { parsefnc: true }).sbs, text: data };
  const marked = escaped.replace(
    functions,
    (token) => `^FNC${token.charCodeAt(token.length - 1) & 7}`,
  );
  return {
    widths: bwip('code128', marked, { parsefnc: true }).sbs,
    text: data.replace(functions, ' '),
  };
}

const FUNCTION_BYTES = /[\xc1-\xc4]/g;

function gs1(data: string, { code128 }: Profile['barcode']): Bars {
  if (code128 === 'automatic') {
    return { ...automatic(`\xc1${data}`, FUNCTION_BYTES), text: data.replace(FUNCTION_BYTES, '') };
  }
  if (/^\{[ABC]/.test(data)) return prefixed(`${data.slice(0, 2)}{1${data.slice(2)}`);
  // Brackets and spaces only lay out the human-readable line.
  return { ...automatic(`{1${data.replace(/[() ]/g, '')}`, /\{[13]/g), text: data };
}

function databar(type: string, data: string): Bars {
  return { widths: bwip(type, data).sbs, text: data };
}

function barsOf(symbology: Symbology, data: string, rules: Profile['barcode']): Bars {
  switch (symbology) {
    case 'upca':
      return retail('upca', data, 12);
    case 'upce':
      return retail('upce', data.padStart(7, '0'), data.length > 8 ? 12 : 8);
    case 'ean13':
      return retail('ean13', data, 13);
    case 'ean8':
      return retail('ean8', data, 8);
    case 'code39': {
      const [text = ''] = data.replace(/^\*/, '').split('*');
      if (text.length > rules.code39MaxLength) throw new CodeError('too many characters');
      return twoWidths('code39', text);
    }
    case 'itf':
      return twoWidths('interleaved2of5', data.slice(0, data.length - (data.length % 2)));
    case 'codabar':
      return twoWidths('rationalizedCodabar', data.toUpperCase());
    case 'code93':
      return { widths: bwip('code93ext', data, { includecheck: true }).sbs, text: data };
    case 'code128':
      return rules.code128 === 'prefixed' ? prefixed(data) : automatic(data, FUNCTION_BYTES);
    case 'code128-auto':
      return automatic(data);
    case 'gs1-128':
      return gs1(data, rules);
    case 'databar':
    case 'databar-truncated':
      return databar('databaromni', `(01)${data}`);
    case 'databar-limited':
      return databar('databarlimited', `(01)${data}`);
    case 'databar-expanded':
      return databar('databarexpanded', data);
  }
}

export interface Barcode extends Pick<Bars, 'text' | 'wrongCheckDigit'> {
  /** One row of dots. */
  bitmap: Bitmap;
}

/** Throws a {@link CodeError} on data that makes no barcode. */
export function encodeBarcode(
  symbology: Symbology,
  data: string,
  module: number,
  rules: Profile['barcode'],
): Barcode {
  const { widths, twoWidths, text, wrongCheckDigit } = barsOf(symbology, data, rules);
  const wide = rules.wideDots[module - 1] ?? 3 * module;
  const dots = widths.flatMap((width, i) =>
    Array<boolean>(twoWidths && width > 1 ? wide : width * module).fill(i % 2 === 0),
  );
  const bitmap = Bitmap.from(dots.lastIndexOf(true) + 1, 1, (x) => dots[x]);
  return { bitmap, text, wrongCheckDigit };
}
