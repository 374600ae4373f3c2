/** The last `limit` bytes of a stream. */
export class RecentBytes {
  private pieces: Buffer[] = [];
  private length = 0;

  constructor(private readonly limit: number) {}

  add(bytes: Uint8Array): void {
    this.pieces.push(Buffer.from(bytes));
    this.length += bytes.length;
    if (this.length > 2 * this.limit) this.bytes();
  }

  bytes(): Buffer {
    const kept = Buffer.concat(this.pieces).subarray(-this.limit);
    this.pieces = [kept];
    this.length = kept.length;
    return kept;
  }
}
