/** The kinds of parameter that commands are defined from. Each both reads and writes its bytes. */
import { bytesOf } from './mnemonic';
import { BadParameter, IncompleteCommand, type ByteReader, type ByteWriter } from './bytes';

export interface Parameter<T> {
  /** Adds its properties to `command`, which holds those of the parameters before it. */
  read(input: ByteReader, command: T): void;
  write(output: ByteWriter, command: T): void;
}

export interface CommandDefinition<T> extends Parameter<T> {
  mnemonic: string;
  code: readonly number[];
}

/** Thrown when the bytes are those of another command with the same code. */
export class OtherCommand {
  readonly reason = 'another function';
}

type All<List> = List extends [Parameter<infer First>, ...infer Rest] ? First & All<Rest> : unknown;

const ASCII_ZERO = 0x30;

function sequence<List extends Parameter<never>[]>(parameters: List): Parameter<All<List>> {
  if (parameters.length === 1) return parameters[0] as Parameter<All<List>>;
  return {
    read(input, command) {
      for (const parameter of parameters) parameter.read(input, command as never);
    },
    write(output, command) {
      for (const parameter of parameters) parameter.write(output, command as never);
    },
  };
}

export function command<List extends Parameter<never>[]>(
  mnemonic: string,
  ...parameters: List
): CommandDefinition<All<List>> {
  return { mnemonic, code: bytesOf(mnemonic), ...sequence(parameters) };
}

/** One property, with its own way to and from bytes. */
export function field<K extends string, T>(
  key: K,
  read: (input: ByteReader) => T,
  write: (output: ByteWriter, value: T) => void,
): Parameter<Record<K, T>> {
  return {
    read: (input, command) => void (command[key] = read(input)),
    write: (output, command) => write(output, command[key]),
  };
}

export function byte<K extends string>(key: K, min = 0, max = 0xff): Parameter<Record<K, number>> {
  const range = { min, max };
  return field(
    key,
    (input) => input.check(key, input.byte(), range),
    (output, value) => output.byte(output.check(key, value, range)),
  );
}

/** Two bytes, low first. With a negative `min` it is signed. */
export function word<K extends string>(
  key: K,
  min = 0,
  max = 0xffff,
): Parameter<Record<K, number>> {
  const range = { min, max };
  return field(
    key,
    (input) => input.check(key, min < 0 ? (input.word() << 16) >> 16 : input.word(), range),
    (output, value) => output.word(output.check(key, value, range)),
  );
}

/** Reads a small number, which printers also take as its ASCII digit: 2 or 50. */
export function readDigit(input: ByteReader): number {
  const value = input.byte();
  return value >= ASCII_ZERO && value <= ASCII_ZERO + 9 ? value - ASCII_ZERO : value;
}

export function digit<K extends string>(
  key: K,
  min: number,
  max: number,
): Parameter<Record<K, number>> {
  return {
    ...byte(key, min, max),
    read: (input, command) =>
      void (command[key] = input.check(key, readDigit(input), { min, max })),
  };
}

/** A switch, of which only the lowest bit counts. */
export function flag<K extends string>(key: K): Parameter<Record<K, boolean>> {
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
): Parameter<Record<K, T>> {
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
export function fixed(...bytes: number[]): Parameter<unknown> {
  return {
    read(input) {
      for (const expected of bytes) input.check('a fixed byte', input.byte(), [expected]);
    },
    write: (output) => bytes.forEach((byte) => output.byte(byte)),
  };
}

/** Makes `parameter` pick between commands that share a code: what it refuses is another command. */
export function selector<T>(parameter: Parameter<T>): Parameter<T> {
  return {
    write: parameter.write,
    read(input, command) {
      try {
        parameter.read(input, command);
      } catch (error) {
        throw error instanceof BadParameter ? new OtherCommand() : error;
      }
    },
  };
}

export function writeData(output: ByteWriter, data: Uint8Array, length: number): void {
  if (data.length !== length) {
    throw new BadParameter(`data has ${data.length} bytes, but its size calls for ${length}`);
  }
  output.bytes(data);
}

/** Data whose length follows from the parameters before it. */
export function data<T>(lengthOf: (command: T) => number): Parameter<T & { data: Uint8Array }> {
  return {
    read: (input, command) => void (command.data = input.bytes(lengthOf(command))),
    write: (output, command) => writeData(output, command.data, lengthOf(command)),
  };
}

/** Data that fills the rest of a frame. */
export function rest(min: number, max: number): Parameter<{ data: Uint8Array }> {
  return field(
    'data',
    (input) => input.bytes(input.check('data length', input.end - input.at, { min, max })),
    (output, bytes) =>
      writeData(output, bytes, output.check('data length', bytes.length, { min, max })),
  );
}

/** `parameters` behind their length, of `size` bytes. A bad frame is skipped whole. */
export function frame<List extends Parameter<never>[]>(
  size: 2 | 4,
  ...parameters: List
): Parameter<All<List>> {
  const body = sequence(parameters);
  return {
    read(input, command) {
      const length = size === 2 ? input.word() : input.word() + input.word() * 0x10000;
      input.need(length);
      input.end = input.at + length;
      try {
        body.read(input, command);
        if (input.at < input.end) throw new BadParameter('it is longer than its parameters');
      } catch (error) {
        if (error instanceof IncompleteCommand)
          throw new BadParameter('it is shorter than its parameters');
        throw error;
      } finally {
        input.at = input.end;
      }
    },
    write(output, command) {
      const start = output.length;
      for (let i = 0; i < size; i++) output.byte(0);
      body.write(output, command);
      const length = output.length - start - size;
      output.check('length', length, { min: 0, max: 256 ** size - 1 });
      for (let i = 0; i < size; i++) output.buffer[start + i] = length >>> (8 * i);
    },
  };
}

/** A function of the `GS (`, `FS (` or `ESC (` families, picked by the bytes `id` in its frame. */
export function framed<List extends Parameter<never>[]>(
  mnemonic: string,
  id: number[],
  ...parameters: List
): CommandDefinition<All<List>> {
  const definition = command(mnemonic, frame(2, selector(fixed(...id)), sequence(parameters)));
  return { ...definition, mnemonic: `${mnemonic} function ${id.at(-1)}` };
}
