/** Black and white dots, in rows of whole bytes with the leftmost dot in the highest bit. */
export class Bitmap {
  private readonly stride: number;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly data: Uint8Array = new Uint8Array(Math.ceil(width / 8) * height),
  ) {
    this.stride = Math.ceil(width / 8);
  }

  static from(width: number, height: number, isBlack: (x: number, y: number) => unknown): Bitmap {
    const bitmap = new Bitmap(width, height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) if (isBlack(x, y)) bitmap.set(x, y);
    }
    return bitmap;
  }

  /** From columns of `columnBytes` bytes each, with the topmost dot in the highest bit. */
  static fromColumns(data: Uint8Array, columnBytes: number): Bitmap {
    const columns = new Bitmap(columnBytes * 8, data.length / columnBytes, data);
    return Bitmap.from(columns.height, columns.width, (x, y) => columns.get(y, x));
  }

  get(x: number, y: number): boolean {
    if (x < 0 || x >= this.width) return false;
    return ((this.data[y * this.stride + (x >> 3)] ?? 0) & (0x80 >> (x & 7))) !== 0;
  }

  private set(x: number, y: number): void {
    const index = y * this.stride + (x >> 3);
    this.data[index] = (this.data[index] ?? 0) | (0x80 >> (x & 7));
  }
}
