/** Black and white dots, in rows from the top. The highest bit of a byte is its leftmost dot. */
export class Bitmap {
  /** Bytes in a row. */
  readonly stride: number;
  readonly data: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.stride = Math.ceil(width / 8);
    this.data = new Uint8Array(this.stride * height);
  }

  static from(width: number, height: number, isBlack: (x: number, y: number) => boolean): Bitmap {
    const bitmap = new Bitmap(width, height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) if (isBlack(x, y)) bitmap.set(x, y);
    }
    return bitmap;
  }

  /** Everything outside the bitmap is white. */
  get(x: number, y: number): boolean {
    if (x < 0 || x >= this.width) return false;
    return ((this.data[y * this.stride + (x >> 3)] ?? 0) & (0x80 >> (x & 7))) !== 0;
  }

  set(x: number, y: number): void {
    const at = y * this.stride + (x >> 3);
    this.data[at] = (this.data[at] ?? 0) | (0x80 >> (x & 7));
  }

  row(y: number): Uint8Array {
    return this.data.subarray(y * this.stride, (y + 1) * this.stride);
  }

  /** Adds the black dots of `source`, which must lie within this bitmap. */
  paste(source: Bitmap, left: number, top: number): this {
    const { data } = this;
    const shift = left & 7;
    for (let y = 0; y < source.height; y++) {
      let to = (top + y) * this.stride + (left >> 3);
      for (let from = y * source.stride, end = from + source.stride; from < end; from++, to++) {
        const byte = source.data[from];
        if (!byte) continue;
        const spill = (byte << (8 - shift)) & 0xff;
        data[to] = (data[to] ?? 0) | (byte >> shift);
        if (spill) data[to + 1] = (data[to + 1] ?? 0) | spill;
      }
    }
    return this;
  }

  /** Turned clockwise by quarter turns. */
  turned(turns: number): Bitmap {
    const { width, height } = this;
    switch (turns) {
      case 1:
        return Bitmap.from(height, width, (x, y) => this.get(y, height - 1 - x));
      case 2:
        return Bitmap.from(width, height, (x, y) => this.get(width - 1 - x, height - 1 - y));
      case 3:
        return Bitmap.from(height, width, (x, y) => this.get(width - 1 - y, x));
      default:
        return this;
    }
  }

  /** Stretched to a size, by repeating or skipping dots. */
  resized(width: number, height: number): Bitmap {
    if (width === this.width && height === this.height) return this;
    const result = new Bitmap(width, height);
    const { data, stride } = result;
    const sourceRow = (y: number): number => Math.floor((y * this.height) / height);
    for (let y = 0; y < height; y++) {
      const from = sourceRow(y);
      if (from === sourceRow(y - 1)) {
        data.copyWithin(y * stride, (y - 1) * stride, y * stride);
        continue;
      }
      for (let x = 0; x < width; x++) {
        if (this.get(Math.floor((x * this.width) / width), from)) result.set(x, y);
      }
    }
    return result;
  }

  /** The rows from `top` as columns from the left, each of `heightBytes` bytes from the top. */
  columns(top: number, width: number, heightBytes: number): Uint8Array {
    const columns = new Uint8Array(width * heightBytes);
    const bottom = Math.min(this.height, top + heightBytes * 8);
    for (let y = top; y < bottom; y++) {
      const bit = 0x80 >> ((y - top) & 7);
      for (let index = 0; index < this.stride; index++) {
        let at = index * 8 * heightBytes + ((y - top) >> 3);
        let dots = this.data[y * this.stride + index] as number;
        for (; dots !== 0; dots = (dots << 1) & 0xff, at += heightBytes) {
          if (dots & 0x80) columns[at] = (columns[at] as number) | bit;
        }
      }
    }
    return columns;
  }
}
