import { control } from './mnemonic';
import type { Allowed, Limits, ParameterRules } from './parameter-rules';

/** The most data in one command. It is 16 times the largest logo store, and bounds a parser's memory. */
export const MAX_DATA_BYTES = 4 * 1024 * 1024;

// These two are thrown for every broken command in a stream, so they carry no stack trace.

/** A parameter is out of range. */
export class BadParameter {
  constructor(
    readonly reason: string,
    /** The fault is in the command's data, not in the parameters before it. */
    readonly inData = false,
  ) {}
}

/** The command goes on past the bytes at hand, at least to offset `end`. */
export class IncompleteCommand {
  constructor(readonly end: number) {}
}

function describe(allowed: Allowed): string {
  if ('min' in allowed) return `${allowed.min} to ${allowed.max}`;
  return allowed.length > 10 ? 'one that the model lists' : `one of ${allowed.join(', ')}`;
}

function allows(allowed: Allowed, value: number | string): boolean {
  if (Array.isArray(allowed)) return allowed.includes(value);
  const { min, max } = allowed as { min: number; max: number };
  return typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
}

/** What reading and writing share, so that both refuse the same values. */
export abstract class Validator {
  /** The model's limits on the command in hand. */
  limits: Limits | undefined;

  constructor(readonly dialect: ParameterRules) {}

  check<T extends number | string>(key: string, value: T, range: Allowed): T {
    const narrowed = this.limits?.[key];
    const broken =
      narrowed && !allows(narrowed, value) ? narrowed : !allows(range, value) ? range : undefined;
    if (broken) throw new BadParameter(`${key} is ${value}, but must be ${describe(broken)}`);
    return value;
  }
}

export class ByteReader extends Validator {
  constructor(
    dialect: ParameterRules,
    private readonly source: Uint8Array,
    public at: number,
    public end: number,
  ) {
    super(dialect);
  }

  need(count: number): void {
    if (count > (this.dialect.mostDataBytes ?? MAX_DATA_BYTES)) {
      throw new BadParameter(`its ${count} bytes of data exceed the limit of ${MAX_DATA_BYTES}`);
    }
    if (this.at + count > this.end) throw new IncompleteCommand(this.at + count);
  }

  peek(): number {
    this.need(1);
    return this.source[this.at] as number;
  }

  byte(): number {
    const byte = this.peek();
    this.at++;
    return byte;
  }

  word(): number {
    return this.byte() + this.byte() * 256;
  }

  /** A copy, since the source may be a buffer that is used again. */
  bytes(count: number): Uint8Array {
    this.need(count);
    return new Uint8Array(this.source.subarray(this.at, (this.at += count)));
  }

  /** One character for each byte. */
  string(count: number): string {
    this.need(count);
    const { buffer, byteOffset } = this.source;
    this.at += count;
    return Buffer.from(buffer, byteOffset + this.at - count, count).toString('latin1');
  }
}

export class ByteWriter extends Validator {
  /** Room for a kitchen ticket, and small enough to come from Node's pool of buffers. */
  buffer = Buffer.allocUnsafe(1024);
  length = 0;

  byte(byte: number): void {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = byte;
  }

  word(word: number): void {
    this.byte(word & 0xff);
    this.byte((word >> 8) & 0xff);
  }

  bytes(bytes: ArrayLike<number>): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** One byte for each character, none of which may be below `lowest`. */
  string(text: string, lowest = 0): void {
    this.reserve(text.length);
    const { buffer, length } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < lowest || code > 0xff) {
        throw new BadParameter(`character ${i} is code ${code}, but must be ${lowest} to 255`);
      }
      buffer[length + i] = code;
    }
    this.length += text.length;
  }

  /** Copies `text` from `start` while its characters are 1 in `table`, and returns where it stopped. */
  copyWhile(text: string, start: number, table: Uint8Array): number {
    const end = text.length;
    this.reserve(end - start);
    const { buffer } = this;
    let { length } = this;
    let at = start;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code < control.SP || code > 0xff || table[code] !== 1) break;
      buffer[length++] = code;
    }
    this.length = length;
    return at;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + count));
    larger.set(this.buffer.subarray(0, this.length));
    this.buffer = larger;
  }
}
