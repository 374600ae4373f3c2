import type { BlockOf } from '@tearbar/document';
import { encodeBarcode, type Machine } from '@tearbar/emulator/layout';
import { type CommandOf, commonSymbologies, type Symbology } from '@tearbar/escpos';
import type { ElementOf } from './elements';

const SYMBOLOGIES: Record<ElementOf<'barcode'>['type'], Symbology> = {
  upc_a: 'upca',
  upc_e: 'upce',
  ean13: 'ean13',
  jan13: 'ean13',
  ean8: 'ean8',
  jan8: 'ean8',
  code39: 'code39',
  itf: 'itf',
  codabar: 'codabar',
  code93: 'code93',
  code128: 'code128',
  code128_auto: 'code128-auto',
  gs1_128: 'gs1-128',
  gs1_databar_omnidirectional: 'databar',
  gs1_databar_truncated: 'databar-truncated',
  gs1_databar_limited: 'databar-limited',
  gs1_databar_expanded: 'databar-expanded',
};

/** FNC1 to FNC4, which a document's CODE128 has no way to write. */
const FUNCTION = /^([^{]|\{[^1-4])*\{[1-4]/s;

/** No field is longer. Without that bound, a long run of digits would take minutes to search. */
const STARRED = /(\(\d{1,4}\) ?|\d\d ?)(\d{1,90})\*/g;

/** A code's bytes. `\xNN` is one of them and `\\` a backslash; `encode` gives those of the rest. */
export function codeBytes(content: string, encode: (text: string) => Buffer = Buffer.from): Buffer {
  const parts = content.split(/(\\x[\da-fA-F]{2}|\\\\)/).map((part, index) => {
    if (index % 2 === 0) return encode(part);
    return part === '\\\\' ? Buffer.from('\\') : Buffer.from(part.slice(2), 'hex');
  });
  return Buffer.concat(parts);
}

/** The `GS k` that the element stands for. */
export function barcodeCommand({ type, content }: ElementOf<'barcode'>): CommandOf<'barcode'> {
  const data = codeBytes(content).toString('latin1');
  const lacksCodeSet = type === 'code128' && !/^\{[ABC]/.test(data);
  return {
    name: 'barcode',
    symbology: lacksCodeSet ? 'code128-auto' : SYMBOLOGIES[type],
    data: type === 'gs1_128' ? withCheckDigits(data) : data,
  };
}

/** A star stands for the check digit of the digits between its application identifier and it. */
function withCheckDigits(data: string): string {
  return data.replace(STARRED, (_, identifier: string, digits: string) => {
    const sum = [...digits].reverse().reduce((all, d, at) => all + Number(d) * (at % 2 ? 1 : 3), 0);
    return identifier + digits + ((10 - (sum % 10)) % 10);
  });
}

/** The block for a barcode, if documents have its kind. Throws a `CodeError` on invalid data. */
export function barcodeBlock(
  { symbology, data }: CommandOf<'barcode'>,
  { modes, profile }: Machine,
  down: number,
): BlockOf<'barcode'> | undefined {
  const plain = symbology === 'code128-auto' ? 'code128' : symbology;
  const known = commonSymbologies.find((each) => each === plain);
  if (!known || (symbology === 'code128' && FUNCTION.test(data))) return undefined;
  const { text } = encodeBarcode(symbology, data, modes.barcodeModule, profile.barcode);
  return {
    type: 'barcode',
    symbology: known,
    data: text,
    height: Math.max(1, Math.round(modes.barcodeHeight * down)),
    width: modes.barcodeModule,
    hri: modes.hriPosition,
    hriFont: modes.hriFont === 0 ? 'a' : 'b',
    align: modes.align,
  };
}
