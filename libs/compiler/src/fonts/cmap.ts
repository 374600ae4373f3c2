/**
 * Reads which characters a WOFF2 font has. The canvas cannot say: it would quietly take a missing
 * character from a font of the system.
 */
import { brotliDecompressSync } from 'node:zlib';

/** Ranges of code points in rising order, with both ends included. */
export type Ranges = (readonly [first: number, last: number])[];

const HEADER_BYTES = 48;
/** Indexes into the format's list of well-known table names. */
const TAG = { cmap: 0, glyf: 10, loca: 11, custom: 63 };
/** For `glyf` and `loca`, this is the transform that changes nothing; for others, 0 is. */
const NULL_GLYPH_TRANSFORM = 3;

function cmapTable(woff2: Buffer): Buffer {
  let at = HEADER_BYTES;
  const base128 = (): number => {
    let value = 0;
    for (let byte = 0x80; byte & 0x80; value = value * 128 + (byte & 0x7f)) {
      byte = woff2.readUInt8(at++);
    }
    return value;
  };

  let cmapOffset = 0;
  for (let tables = woff2.readUInt16BE(12), offset = 0; tables > 0; tables--) {
    const flags = woff2.readUInt8(at++);
    const tag = flags & 0x3f;
    if (tag === TAG.custom) at += 4;
    if (tag === TAG.cmap) cmapOffset = offset;
    const untransformed = tag === TAG.glyf || tag === TAG.loca ? NULL_GLYPH_TRANSFORM : 0;
    const length = base128();
    offset += flags >> 6 === untransformed ? length : base128();
  }
  const compressed = woff2.subarray(at, at + woff2.readUInt32BE(20));
  return brotliDecompressSync(compressed).subarray(cmapOffset);
}

/** Format 4: segments of the Basic Multilingual Plane, some with holes. */
function segments(table: Buffer): Ranges {
  const size = table.readUInt16BE(6);
  const ranges: Ranges = [];
  for (let at = 0; at < size - 2; at += 2) {
    const last = table.readUInt16BE(14 + at);
    const first = table.readUInt16BE(16 + size + at);
    const offsetAt = 16 + 3 * size + at;
    const offset = table.readUInt16BE(offsetAt);
    if (offset === 0) ranges.push([first, last]);
    for (let code = first; offset !== 0 && code <= last; code++) {
      if (table.readUInt16BE(offsetAt + offset + 2 * (code - first))) ranges.push([code, code]);
    }
  }
  return ranges;
}

/** Format 12: groups from all of Unicode. */
function groups(table: Buffer): Ranges {
  return Array.from({ length: table.readUInt32BE(12) }, (_, index) => [
    table.readUInt32BE(16 + 12 * index),
    table.readUInt32BE(20 + 12 * index),
  ]);
}

export function charactersOf(woff2: Buffer): Ranges {
  const cmap = cmapTable(woff2);
  const tables = Array.from({ length: cmap.readUInt16BE(2) }, (_, index) =>
    cmap.subarray(cmap.readUInt32BE(8 + 8 * index)),
  );
  const full = tables.find((table) => table.readUInt16BE(0) === 12);
  const basic = tables.find((table) => table.readUInt16BE(0) === 4);
  return full ? groups(full) : basic ? segments(basic) : [];
}
