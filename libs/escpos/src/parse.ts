import type { Dialect } from './dialect';
import { readCommand, type Parsed } from './read';
import { IncompleteCommand } from './bytes';
import { StreamParser } from './stream-parser';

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
export class Parser extends StreamParser {
  constructor(private readonly dialect: Dialect) {
    super();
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
}
