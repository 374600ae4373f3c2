import { Bitmap } from '../bitmap';
import { bwip, CodeError } from './bwip';

const TYPES: Record<string, string> = {
  qr: 'qrcode',
  'micro-qr': 'microqrcode',
  pdf417: 'pdf417',
  aztec: 'azteccode',
  datamatrix: 'datamatrix',
};

/** Modules in a PDF417 row: start, stop and row indicators, and each data column. */
const PDF417_FRAME = 69;
const PDF417_COLUMN = 17;

export interface SymbolOptions {
  /** For QR: the error correction level, and a version, if not the smallest that fits. */
  level?: string;
  version?: number;
  /** For PDF417: the modules that fit across the paper. */
  room?: number;
  /** Passed on to the encoder. */
  encoder?: Record<string, string | number | boolean>;
}

/** Stored data may be printed again and again, and a large symbol takes long to encode. */
const encoded = new WeakMap<Uint8Array, Map<string, Bitmap | CodeError>>();

function encode(
  kind: string,
  data: Uint8Array,
  { level, version, room = Infinity, encoder }: SymbolOptions,
): Bitmap {
  const type = TYPES[kind];
  if (!type) throw new CodeError('the virtual printer does not draw this kind of symbol');
  const text = Buffer.from(data).toString('latin1');
  let modules = bwip(type, text, {
    ...encoder,
    ...(level && { eclevel: level, fixedeclevel: true }),
    ...(version && { version: String(version) }),
  });
  if (type === 'pdf417' && !encoder?.columns) {
    const columns = Math.floor((room - PDF417_FRAME) / PDF417_COLUMN);
    if (modules.pixx > room && columns > 0) modules = bwip(type, text, { ...encoder, columns });
  }
  const { pixs, pixx, pixy } = modules;
  const rowHeight = pixy / (pixs.length / pixx);
  return Bitmap.from(pixx, pixy, (x, y) => pixs[Math.floor(y / rowHeight) * pixx + x]);
}

/** A two-dimensional symbol, one dot to a module. Throws a {@link CodeError} if there is none. */
export function encodeSymbol(kind: string, data: Uint8Array, options: SymbolOptions = {}): Bitmap {
  const known = encoded.get(data) ?? new Map<string, Bitmap | CodeError>();
  encoded.set(data, known);
  const key = `${kind} ${JSON.stringify(options)}`;
  let result = known.get(key);
  try {
    result ??= encode(kind, data, options);
  } catch (error) {
    if (!(error instanceof CodeError)) throw error;
    result = error;
  }
  known.set(key, result);
  if (result instanceof CodeError) throw result;
  return result;
}
