/** Holds the unparsed end of a stream that arrives in any pieces, for a parser of any printer language. */
export abstract class StreamParser {
  /** Never written over, so that a command's data can be a view of it. */
  protected buffer = new Uint8Array(0);
  /** The stream offset of `buffer[0]`. */
  protected base = 0;
  protected start = 0;
  protected end = 0;
  /** Of an unfinished command: how many bytes have been seen, and how many it needs at least. */
  protected seen = 0;
  protected needed = 1;

  /** Bytes that the parser has not looked at: what waits in a printer's receive buffer. */
  get unread(): number {
    return this.end - this.start - this.seen;
  }

  /** Bytes of a command whose end has not come. */
  get unfinished(): number {
    return this.seen;
  }

  push(bytes: Uint8Array): void {
    if (this.end + bytes.length > this.buffer.length) {
      const held = this.buffer.subarray(this.start, this.end);
      this.buffer = new Uint8Array(Math.max(4096, 2 * (held.length + bytes.length)));
      this.buffer.set(held);
      this.base += this.start;
      this.start = 0;
      this.end = held.length;
    }
    this.buffer.set(bytes, this.end);
    this.end += bytes.length;
  }

  /** Forgets all that has not been returned. */
  clear(): void {
    this.skipTo(this.end);
  }

  protected skipTo(start: number): void {
    this.start = start;
    this.seen = 0;
    this.needed = 1;
  }
}
