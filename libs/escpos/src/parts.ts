/** The pieces that commands are defined from. Each both reads and writes its bytes. */
import { bytesOf } from './mnemonic';
import { BadParameter, Incomplete, type Reader, type Writer } from './wire';

export interface Part<T> {
  /** Adds its properties to `command`, which holds those of the parts before it. */
  read(input: Reader, command: T): void;
  write(output: Writer, command: T): void;
}

export interface Definition<T> extends Part<T> {
  mnemonic: string;
  code: readonly number[];
}

/** Thrown when the bytes are those of another command with the same code. */
export class OtherCommand {
  readonly reason = 'another function';
}

type All<Parts> = Parts extends [Part<infer First>, ...infer Rest] ? First & All<Rest> : unknown;

const ASCII_ZERO = 0x30;

function sequence<Parts extends Part<never>[]>(parts: Parts): Part<All<Parts>> {
  return {
    read(input, command) {
      for (const part of parts) part.read(input, command as never);
    },
    write(output, command) {
      for (const part of parts) part.write(output, command as never);
    },
  };
}

export function command<Parts extends Part<never>[]>(
  mnemonic: string,
  ...parts: Parts
): Definition<All<Parts>> {
  return { mnemonic, code: bytesOf(mnemonic), ...sequence(parts) };
}

/** One property, with its own way to and from bytes. */
export function field<K extends string, T>(
  key: K,
  read: (input: Reader) => T,
  write: (output: Writer, value: T) => void,
): Part<Record<K, T>> {
  return {
    read: (input, command) => void (command[key] = read(input)),
    write: (output, command) => write(output, command[key]),
  };
}

export function byte<K extends string>(key: K, min = 0, max = 0xff): Part<Record<K, number>> {
  const range = { min, max };
  return field(
    key,
    (input) => input.check(key, input.byte(), range),
    (output, value) => output.byte(output.check(key, value, range)),
  );
}

/** Two bytes, low first. With a negative `min` it is signed. */
export function word<K extends string>(key: K, min = 0, max = 0xffff): Part<Record<K, number>> {
  const range = { min, max };
  return field(
    key,
    (input) => input.check(key, min < 0 ? (input.word() << 16) >> 16 : input.word(), range),
    (output, value) => output.word(output.check(key, value, range)),
  );
}

/** Reads a small number, which printers also take as its ASCII digit: 2 or 50. */
export function readDigit(input: Reader): number {
  const value = input.byte();
  return value >= ASCII_ZERO && value <= ASCII_ZERO + 9 ? value - ASCII_ZERO : value;
}

export function digit<K extends string>(key: K, min: number, max: number): Part<Record<K, number>> {
  return {
    ...byte(key, min, max),
    read: (input, command) =>
      void (command[key] = input.check(key, readDigit(input), { min, max })),
  };
}

/** A switch, of which only the lowest bit counts. */
export function flag<K extends string>(key: K): Part<Record<K, boolean>> {
  return field(
    key,
    (input) => (input.byte() & 1) === 1,
    (output, on) => output.byte(on ? 1 : 0),
  );
}

/** One of `values`, numbered from `first`; from 0 they may also come as ASCII digits. Null is a gap. */
export function choice<K extends string, const T extends string | number>(
  key: K,
  numbered: readonly (T | null)[],
  first = 0,
): Part<Record<K, T>> {
  const values = numbered.filter((value) => value !== null);
  return field(
    key,
    (input) => {
      const number = first === 0 ? readDigit(input) : input.byte();
      const value = numbered[number - first] ?? null;
      if (value === null) throw new BadParameter(`there is no ${key} number ${number}`);
      return input.check(key, value, values);
    },
    (output, value) => output.byte(first + numbered.indexOf(output.check(key, value, values))),
  );
}

/** Bytes that never vary. */
export function fixed(...bytes: number[]): Part<unknown> {
  return {
    read(input) {
      for (const expected of bytes) input.check('a fixed byte', input.byte(), [expected]);
    },
    write: (output) => output.bytes(bytes),
  };
}

/** Makes `part` pick between commands that share a code: what it refuses is another command. */
export function selector<T>(part: Part<T>): Part<T> {
  return {
    write: part.write,
    read(input, command) {
      try {
        part.read(input, command);
      } catch (error) {
        throw error instanceof BadParameter ? new OtherCommand() : error;
      }
    },
  };
}

export function writeData(output: Writer, data: Uint8Array, length: number): void {
  if (data.length !== length) {
    throw new BadParameter(`data has ${data.length} bytes, but its size calls for ${length}`);
  }
  output.bytes(data);
}

/** Data whose length follows from the parameters before it. */
export function data<T>(lengthOf: (command: T) => number): Part<T & { data: Uint8Array }> {
  return {
    read: (input, command) => void (command.data = input.bytes(lengthOf(command))),
    write: (output, command) => writeData(output, command.data, lengthOf(command)),
  };
}

/** Data that fills the rest of a frame. */
export function rest(min: number, max: number): Part<{ data: Uint8Array }> {
  return field(
    'data',
    (input) => input.bytes(input.check('data length', input.end - input.at, { min, max })),
    (output, bytes) =>
      writeData(output, bytes, output.check('data length', bytes.length, { min, max })),
  );
}

/** `parts` behind their length, of `size` bytes. A bad frame is skipped whole. */
export function frame<Parts extends Part<never>[]>(size: 2 | 4, ...parts: Parts): Part<All<Parts>> {
  const body = sequence(parts);
  return {
    read(input, command) {
      const length = size === 2 ? input.word() : input.word() + input.word() * 0x10000;
      input.need(length);
      input.end = input.at + length;
      try {
        body.read(input, command);
        if (input.at < input.end) throw new BadParameter('it is longer than its parameters');
      } catch (error) {
        if (error instanceof Incomplete)
          throw new BadParameter('it is shorter than its parameters');
        throw error;
      } finally {
        input.at = input.end;
      }
    },
    write(output, command) {
      const start = output.length;
      output.bytes(new Uint8Array(size));
      body.write(output, command);
      const length = output.length - start - size;
      output.check('length', length, { min: 0, max: 256 ** size - 1 });
      for (let i = 0; i < size; i++) output.buffer[start + i] = length >>> (8 * i);
    },
  };
}

/** A function of the `GS (`, `FS (` or `ESC (` families, picked by the bytes `id` in its frame. */
export function framed<Parts extends Part<never>[]>(
  mnemonic: string,
  id: number[],
  ...parts: Parts
): Definition<All<Parts>> {
  const definition = command(mnemonic, frame(2, selector(fixed(...id)), sequence(parts)));
  return { ...definition, mnemonic: `${mnemonic} function ${id.at(-1)}` };
}
