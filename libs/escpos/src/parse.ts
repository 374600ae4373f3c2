import type { Dialect } from './dialect';
import { readCommand, type Parsed } from './read';
import { IncompleteCommand } from './bytes';

/** Splits `bytes` into commands as the model would. It covers every byte, and never throws. */
export function parse(bytes: Uint8Array, dialect: Dialect): Parsed[] {
  return [...commandsIn(bytes, dialect)];
}

/** The same, one command at a time. */
export function* commandsIn(bytes: Uint8Array, dialect: Dialect): Generator<Parsed> {
  for (let offset = 0; offset < bytes.length;) {
    let next = readCommand(bytes, offset, bytes.length, dialect);
    if (next instanceof IncompleteCommand) {
      const rest = new Uint8Array(bytes.subarray(offset));
      next = { command: { name: 'truncated', bytes: rest }, offset, length: rest.length };
    }
    yield next;
    offset += next.length;
  }
}

/** Parses a stream that arrives in any pieces. Offsets count from the first byte pushed. */
export class Parser {
  private buffer = new Uint8Array(0);
  /** The stream offset of `buffer[0]`. */
  private base = 0;
  private start = 0;
  private end = 0;
  /** Of an unfinished command: how many bytes have been seen, and how many it needs at least. */
  private seen = 0;
  private needed = 1;

  constructor(private readonly dialect: Dialect) {}

  /** Bytes that {@link next} has not looked at: what waits in a printer's receive buffer. */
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

  /** The next whole command, if there is one. */
  next(): Parsed | undefined {
    const held = this.end - this.start;
    if (held >= this.needed) {
      const next = readCommand(this.buffer, this.start, this.end, this.dialect);
      if (!(next instanceof IncompleteCommand)) {
        this.skipTo(this.start + next.length);
        next.offset += this.base;
        return next;
      }
      this.needed = next.end - this.start;
    }
    this.seen = held;
    return undefined;
  }

  /** Hands back the last `count` bytes of the command that {@link next} has just returned. */
  rewind(count: number): void {
    this.skipTo(this.start - count);
  }

  /** Forgets all that has not been returned. */
  clear(): void {
    this.skipTo(this.end);
  }

  private skipTo(start: number): void {
    this.start = start;
    this.seen = 0;
    this.needed = 1;
  }
}
