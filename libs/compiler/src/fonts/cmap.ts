/**
 * Reads which characters a font has. The canvas cannot say: it would quietly take a missing
 * character from a font of the system.
 */

/** Ranges of code points in rising order, with both ends included. */
export type Ranges = (readonly [first: number, last: number])[];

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

export function charactersOf(cmap: Buffer): Ranges {
  const tables = Array.from({ length: cmap.readUInt16BE(2) }, (_, index) =>
    cmap.subarray(cmap.readUInt32BE(8 + 8 * index)),
  );
  const full = tables.find((table) => table.readUInt16BE(0) === 12);
  const basic = tables.find((table) => table.readUInt16BE(0) === 4);
  return full ? groups(full) : basic ? segments(basic) : [];
}
