/**
 * Reads the commonest logo, a small PNG of eight bits a channel that needs no scaling, in a
 * fraction of the general decoder's time. Whatever is unusual or broken is left to that decoder.
 */
import { inflateSync } from 'node:zlib';
import { type Greyscale, luma, onWhite } from './greyscale';

const SIGNATURE_BYTES = 8;
/** A chunk's length and type come before its data, and its checksum after. */
const CHUNK = { headBytes: 8, checksumBytes: 4 };
const HEADER_BYTES = 13;
/** By colour type: grey, RGB, grey with alpha, and RGBA. Type 3 has a palette. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 4: 2, 6: 4 };
/** The general decoder takes no colours, transparency or rotation from these chunks. */
const IGNORED = new Set('sRGB gAMA cHRM pHYs tIME bKGD sBIT tEXt iTXt'.split(' '));
const MOST_PIXELS = 1_000_000;

/** The image on white paper. Undefined unless it is such a PNG, fits in `room` and is as `wanted`. */
export function readPlainPng(file: Buffer, room: number, wanted?: number): Greyscale | undefined {
  const { header, data } = chunksOf(file) ?? {};
  if (!header || !data) return undefined;
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const channels = CHANNELS[header.readUInt8(9)];
  // The last three bytes are the methods of compression, filtering and interlacing.
  if (!channels || header.readUInt8(8) !== 8 || header.readUIntBE(10, 3) !== 0) return undefined;
  if (width > room || width !== (wanted ?? width)) return undefined;
  if (width * height === 0 || width * height > MOST_PIXELS) return undefined;

  const stride = 1 + width * channels;
  const rows = inflated(data, stride * height);
  if (!rows) return undefined;
  const pixels = new Uint8Array(width * height);
  let above: Uint8Array = new Uint8Array(stride - 1);
  for (let y = 0; y < height; y++) {
    const row = rows.subarray(y * stride + 1, (y + 1) * stride);
    if (!unfilter(rows[y * stride] as number, row, above, channels)) return undefined;
    toGrey(row, channels, pixels, y * width);
    above = row;
  }
  return { width, height, pixels };
}

function chunksOf(file: Buffer): { header: Buffer | undefined; data: Buffer[] } | undefined {
  let header: Buffer | undefined;
  const data: Buffer[] = [];
  for (let at = SIGNATURE_BYTES; at + CHUNK.headBytes <= file.length;) {
    const start = at + CHUNK.headBytes;
    const type = file.toString('latin1', at + 4, start);
    const body = file.subarray(start, start + file.readUInt32BE(at));
    if (type === 'IEND') return { header, data };
    if (type === 'IHDR' && body.length === HEADER_BYTES) header = body;
    else if (type === 'IDAT') data.push(body);
    else if (!IGNORED.has(type)) break;
    at = start + body.length + CHUNK.checksumBytes;
  }
  return undefined;
}

/** Undefined unless the data is whole, passes its checksum and has just this length. */
function inflated(data: Buffer[], length: number): Uint8Array | undefined {
  try {
    const options = { chunkSize: length + 64, maxOutputLength: length };
    const rows = inflateSync(Buffer.concat(data), options);
    return rows.length === length
      ? new Uint8Array(rows.buffer, rows.byteOffset, length)
      : undefined;
  } catch {
    return undefined;
  }
}

const FILTER = { none: 0, sub: 1, up: 2, average: 3, paeth: 4 };

/** Restores a row in place. Returns false if there is no such filter. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, channels: number): boolean {
  const { length } = row;
  if (filter === FILTER.sub) {
    for (let at = channels; at < length; at++) {
      row[at] = (row[at] as number) + (row[at - channels] as number);
    }
  } else if (filter === FILTER.up) {
    addRow(row, above);
  } else if (filter === FILTER.average || filter === FILTER.paeth) {
    for (let at = 0; at < length; at++) {
      const up = above[at] as number;
      const left = at < channels ? 0 : (row[at - channels] as number);
      const upLeft = at < channels ? 0 : (above[at - channels] as number);
      const guess = filter === FILTER.average ? (left + up) >> 1 : paeth(left, up, upLeft);
      row[at] = (row[at] as number) + guess;
    }
  }
  return filter <= FILTER.paeth;
}

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const LOW_BITS = 0x7f7f7f7f;

/** Adds four bytes at a time. Their top bits are added apart, so that no carry reaches the next. */
function addRow(row: Uint8Array, above: Uint8Array): void {
  const [to, from] = [viewOf(row), viewOf(above)];
  let at = 0;
  for (const last = row.length - 4; at <= last; at += 4) {
    const a = to.getInt32(at, true);
    const b = from.getInt32(at, true);
    to.setInt32(at, ((a & LOW_BITS) + (b & LOW_BITS)) ^ ((a ^ b) & ~LOW_BITS), true);
  }
  for (; at < row.length; at++) row[at] = (row[at] as number) + (above[at] as number);
}

function paeth(left: number, up: number, upLeft: number): number {
  const toLeft = Math.abs(up - upLeft);
  const toUp = Math.abs(left - upLeft);
  const toUpLeft = Math.abs(left + up - 2 * upLeft);
  return toLeft <= toUp && toLeft <= toUpLeft ? left : toUp <= toUpLeft ? up : upLeft;
}

function toGrey(row: Uint8Array, channels: number, pixels: Uint8Array, to: number): void {
  if (channels === 4) return rgbaToGrey(viewOf(row), pixels, to);
  for (let at = 0; at < row.length; at += channels) {
    const first = row[at] as number;
    if (channels === 3) pixels[to++] = luma(first, row[at + 1] as number, row[at + 2] as number);
    else pixels[to++] = channels === 1 ? first : onWhite(first, row[at + 1] as number);
  }
}

function rgbaToGrey(row: DataView, pixels: Uint8Array, to: number): void {
  for (let at = 0, end = row.byteLength; at < end; at += 4) {
    const pixel = row.getInt32(at, true);
    const red = pixel & 0xff;
    const green = (pixel >> 8) & 0xff;
    const blue = (pixel >> 16) & 0xff;
    const alpha = pixel >>> 24;
    pixels[to++] =
      alpha === 255
        ? luma(red, green, blue)
        : luma(onWhite(red, alpha), onWhite(green, alpha), onWhite(blue, alpha));
  }
}
