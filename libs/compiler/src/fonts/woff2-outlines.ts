/** Undoes the transform of the `glyf` table, by section 5 of the W3C's WOFF2 specification. */

/** Reads a buffer from front to back. Numbers have their high byte first. */
export class Cursor {
  constructor(
    private readonly data: Buffer,
    private at = 0,
  ) {}

  byte(): number {
    return this.data[this.at++] as number;
  }

  word(): number {
    return (this.byte() << 8) | this.byte();
  }

  bytes(count: number): Buffer {
    return this.data.subarray(this.at, (this.at += count));
  }

  /** The specification's UIntBase128. */
  base128(): number {
    let value = 0;
    for (let byte = 0x80; byte & 0x80; value = value * 128 + (byte & 0x7f)) byte = this.byte();
    return value;
  }

  /** The specification's 255UInt16. */
  count(): number {
    const code = this.byte();
    if (code < 253) return code;
    return code === 253 ? this.word() : this.byte() + (code === 255 ? 253 : 506);
  }
}

/** The streams that the transform sorts the glyphs' data into, in the order of the table. */
const STREAMS = [
  'contours',
  'points',
  'flags',
  'moves',
  'components',
  'boxes',
  'instructions',
] as const;
type Streams = Record<(typeof STREAMS)[number], Cursor>;

const HEADER_BYTES = 36;
const COMPOSITE = 0xffff;
const BOX_BYTES = 8;
/** A glyph starts with its number of contours, and its box. */
const GLYPH_HEADER_BYTES = 2 + BOX_BYTES;
/** No byte of the transformed table grows to more than this. */
const MOST_GROWTH = 8;
const POINT = { onCurve: 0x01, overlaps: 0x40 };
const COMPONENT = {
  wordArguments: 0x01,
  scale: 0x08,
  more: 0x20,
  twoScales: 0x40,
  matrix: 0x80,
  instructions: 0x100,
};

const bitAt = (bits: Buffer, index: number): boolean =>
  ((bits[index >> 3] ?? 0) & (0x80 >> (index & 7))) !== 0;

export function rebuildOutlines(table: Buffer): { glyf: Buffer; loca: Buffer } {
  const glyphs = table.readUInt16BE(4);
  const body = new Cursor(table, HEADER_BYTES);
  const streams = Object.fromEntries(
    STREAMS.map((name, index) => [name, new Cursor(body.bytes(table.readUInt32BE(8 + 4 * index)))]),
  ) as Streams;
  const overlaps = body.bytes(table.readUInt16BE(2) & 1 ? Math.ceil(glyphs / 8) : 0);
  const hasBox = streams.boxes.bytes(4 * Math.ceil(glyphs / 32));

  const glyf = new GlyphWriter(streams, Buffer.alloc(MOST_GROWTH * table.length));
  const loca = Buffer.alloc(4 * (glyphs + 1));
  for (let index = 0; index < glyphs; index++) {
    glyf.write(bitAt(hasBox, index), bitAt(overlaps, index));
    loca.writeUInt32BE(glyf.length, 4 * (index + 1));
  }
  return { glyf: glyf.data.subarray(0, glyf.length), loca };
}

/** Writes TrueType glyphs in their plainest form: a flag and two words for every point. */
class GlyphWriter {
  length = 0;
  private readonly view: DataView;

  constructor(
    private readonly streams: Streams,
    readonly data: Buffer,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  write(hasBox: boolean, overlaps: boolean): void {
    const contours = this.streams.contours.word();
    if (contours === 0) return;
    const start = this.length;
    this.view.setUint16(start, contours);
    this.length += GLYPH_HEADER_BYTES;
    if (contours === COMPOSITE) this.components();
    else this.contours(contours, start + 2, overlaps);
    if (hasBox) this.data.set(this.streams.boxes.bytes(BOX_BYTES), start + 2);
    this.length += this.length & 1;
  }

  private word(value: number): void {
    this.view.setUint16(this.length, value);
    this.length += 2;
  }

  private copy(from: Cursor, count: number): void {
    if (count > 0) this.data.set(from.bytes(count), this.length);
    this.length += count;
  }

  private components(): void {
    const { components } = this.streams;
    let allFlags = 0;
    for (let flags = COMPONENT.more; flags & COMPONENT.more; allFlags |= flags) {
      this.word((flags = components.word()));
      const scales =
        flags & COMPONENT.scale
          ? 1
          : flags & COMPONENT.twoScales
            ? 2
            : flags & COMPONENT.matrix
              ? 4
              : 0;
      this.copy(components, 2 + (flags & COMPONENT.wordArguments ? 4 : 2) + 2 * scales);
    }
    if (allFlags & COMPONENT.instructions) this.instructions();
  }

  private instructions(): void {
    const count = this.streams.moves.count();
    this.word(count);
    this.copy(this.streams.instructions, count);
  }

  private contours(contours: number, boxAt: number, overlaps: boolean): void {
    const { view, streams } = this;
    let points = 0;
    for (let index = 0; index < contours; index++)
      this.word((points += streams.points.count()) - 1);

    // The instructions go ahead of the points, but their length is read after them.
    const start = this.length;
    const [flagsAt, xAt, yAt] = [start, start + points, start + 3 * points];
    const box = { left: 0x7fff, bottom: 0x7fff, right: -0x8000, top: -0x8000 };
    const move = { x: 0, y: 0 };
    for (let index = 0, x = 0, y = 0; index < points; index++) {
      const flag = streams.flags.byte();
      readMove(flag & 0x7f, streams.moves, move);
      view.setUint8(flagsAt + index, flag & 0x80 ? 0 : POINT.onCurve);
      view.setInt16(xAt + 2 * index, move.x);
      view.setInt16(yAt + 2 * index, move.y);
      box.left = Math.min(box.left, (x += move.x));
      box.bottom = Math.min(box.bottom, (y += move.y));
      box.right = Math.max(box.right, x);
      box.top = Math.max(box.top, y);
    }
    if (overlaps) view.setUint8(flagsAt, view.getUint8(flagsAt) | POINT.overlaps);
    view.setInt16(boxAt, box.left);
    view.setInt16(boxAt + 2, box.bottom);
    view.setInt16(boxAt + 4, box.right);
    view.setInt16(boxAt + 6, box.top);

    const count = streams.moves.count();
    this.data.copyWithin(start + 2 + count, start, start + 5 * points);
    this.word(count);
    this.copy(streams.instructions, count);
    this.length += 5 * points;
  }
}

/** The specification's triplet encoding: `code` gives the signs, the high bits and the length. */
function readMove(code: number, moves: Cursor, move: { x: number; y: number }): void {
  let x = 0;
  let y = 0;
  if (code < 10) {
    y = ((code >> 1) << 8) + moves.byte();
  } else if (code < 20) {
    x = (((code - 10) >> 1) << 8) + moves.byte();
  } else if (code < 84) {
    const low = moves.byte();
    x = 1 + ((code - 20) & 0x30) + (low >> 4);
    y = 1 + (((code - 20) & 0x0c) << 2) + (low & 0x0f);
  } else if (code < 120) {
    x = 1 + (Math.floor((code - 84) / 12) << 8) + moves.byte();
    y = 1 + ((((code - 84) % 12) >> 2) << 8) + moves.byte();
  } else if (code < 124) {
    const high = moves.word();
    x = high >> 4;
    y = ((high & 0x0f) << 8) + moves.byte();
  } else {
    x = moves.word();
    y = moves.word();
  }
  move.x = code & 1 ? x : 0 - x;
  move.y = code & (code < 10 ? 1 : 2) ? y : 0 - y;
}
