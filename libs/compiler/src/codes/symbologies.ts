import type { Symbology } from '@tearbar/document';
import type { Profile } from '@tearbar/profiles';
import { code128, FNC1 } from './code128';
import { BadData, gs1Data, upcE, withCheckDigit } from './gs1';

/** A barcode's data, checked and ready for the printer or for drawing. */
export interface Barcode {
  /** What `GS k` is sent. */
  sent: { symbology: Symbology; data: string };
  /** What bwip-js is asked for. */
  drawn: () => { bcid: string; text: string; raw?: boolean; includecheck?: boolean };
  /** The line for people. */
  text: string;
  /** Its width: in narrow elements, and in wide ones if it has only these two. */
  modules: number;
  wide: number;
}

function onlyOf(name: string, data: string, others: RegExp, allowed: string): void {
  const [stranger] = others.exec(data) ?? [];
  if (stranger === undefined) return;
  throw new BadData(`${name} cannot hold ${JSON.stringify(stranger)}; it takes ${allowed}.`);
}

const count = (data: string, pattern: RegExp): number => data.match(pattern)?.length ?? 0;

function retail(symbology: Symbology, digits: string, modules: number, text = digits): Barcode {
  const sent = { symbology, data: digits };
  return { sent, drawn: () => ({ bcid: symbology, text }), text, modules, wide: 0 };
}

/** Of `elements` bars and spaces, `wide` are wide. */
function twoWidths(
  symbology: Symbology,
  bcid: string,
  data: string,
  elements: number,
  wide: number,
): Barcode {
  const sent = { symbology, data };
  return { sent, drawn: () => ({ bcid, text: data }), text: data, modules: elements - wide, wide };
}

function code128Of(data: string, text: string, rules: Profile['barcode']): Barcode {
  const codewords = code128(data);
  const sent: Barcode['sent'] =
    rules.code128 === 'prefixed'
      ? { symbology: 'code128', data: codewords.map(({ sent }) => sent).join('') }
      : data.startsWith(FNC1) && rules.symbologies.includes('gs1-128')
        ? { symbology: 'gs1-128', data: data.slice(1) }
        : { symbology: 'code128', data };
  const drawn: Barcode['drawn'] = () => {
    const values = codewords.map(({ value }) => `^${String(value).padStart(3, '0')}`);
    return { bcid: 'code128', text: values.join(''), raw: true };
  };
  // The check character has 11 modules like the others, and the stop pattern 13.
  return { sent, drawn, text, modules: 11 * (codewords.length + 1) + 13, wide: 0 };
}

const NOT_ASCII = /\P{ASCII}/u;

/** Throws {@link BadData} on what the symbology cannot hold. */
export function barcodeOf(symbology: Symbology, data: string, rules: Profile['barcode']): Barcode {
  const { length } = data;
  switch (symbology) {
    case 'upca':
      return retail(symbology, withCheckDigit('UPC-A', data, 12), 95);
    case 'ean13':
      return retail(symbology, withCheckDigit('EAN-13', data, 13), 95);
    case 'ean8':
      return retail(symbology, withCheckDigit('EAN-8', data, 8), 67);
    case 'upce': {
      const { long, short } = upcE(data);
      return retail(symbology, long, 51, short);
    }
    case 'code39':
      onlyOf('CODE39', data, /[^\dA-Z $%+\-./]/u, 'capitals, digits, spaces and $%+-./');
      // With start and stop: nine elements to a character, three of them wide, and a gap between.
      return twoWidths(symbology, 'code39', data, 10 * (length + 2) - 1, 3 * (length + 2));
    case 'itf':
      onlyOf('ITF', data, /\D/u, 'digits');
      if (length % 2) throw new BadData(`ITF takes an even number of digits, not ${length}.`);
      // Five elements to a digit, two of them wide; start and stop have seven, one of them wide.
      return twoWidths(symbology, 'interleaved2of5', data, 5 * length + 7, 2 * length + 1);
    case 'codabar': {
      if (!/^[A-D].+[A-D]$/s.test(data)) {
        throw new BadData('CODABAR data starts and ends with A, B, C or D, as in "A1234B".');
      }
      onlyOf('CODABAR', data.slice(1, -1), /[^\d$+\-./:]/u, 'digits and $+-./: between its ends');
      // Seven elements to a character, two or three of them wide, and a gap between.
      const wide = 2 * length + count(data, /[A-D+./:]/g);
      return twoWidths(symbology, 'rationalizedCodabar', data, 8 * length - 1, wide);
    }
    case 'code93': {
      onlyOf('CODE93', data, NOT_ASCII, 'ASCII');
      // Start, stop, two check characters, and a shift for each character outside the basic set.
      const characters = length + 4 + count(data, /[^\dA-Z $%+\-./]/g);
      const drawn: Barcode['drawn'] = () => ({ bcid: 'code93ext', text: data, includecheck: true });
      return { sent: { symbology, data }, drawn, text: data, modules: 9 * characters + 1, wide: 0 };
    }
    case 'code128':
      onlyOf('CODE128', data, NOT_ASCII, 'ASCII');
      return code128Of(data, data, rules);
    case 'gs1-128':
      return code128Of(FNC1 + gs1Data(data), data, rules);
  }
}
