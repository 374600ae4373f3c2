import { definitions, mnemonicOf, type Command, type CommandName } from './commands';
import type { Dialect } from './dialect';
import { control } from './mnemonic';
import type { Limits } from './parameter-rules';
import type { CommandDefinition } from './parameters';
import { BadParameter, MAX_DATA_BYTES, ByteWriter } from './bytes';

/** A dialect's commands by name, so that encoding one takes a single look-up. */
type KnownCommands = Map<
  string,
  { definition: CommandDefinition<unknown>; limits: Limits | undefined }
>;

const knownByDialect = new WeakMap<Dialect, KnownCommands>();

function knownCommandsOf(dialect: Dialect): KnownCommands {
  let known = knownByDialect.get(dialect);
  if (known) return known;
  knownByDialect.set(dialect, (known = new Map()));
  for (const name of dialect.commands) {
    known.set(name, { definition: definitions[name], limits: dialect.limits[name] });
  }
  return known;
}

/** A command that the model lacks, or a parameter outside its range. */
class EncodeError extends Error {
  override name = 'EncodeError';
}

/** Encodes commands as they come. Throws an {@link EncodeError} on what the model would not take. */
export class Encoder {
  private readonly output: ByteWriter;
  private readonly known: KnownCommands;

  constructor(private readonly dialect: Dialect) {
    this.output = new ByteWriter(dialect);
    this.known = knownCommandsOf(dialect);
  }

  /** The bytes that have not been taken yet. */
  get length(): number {
    return this.output.length;
  }

  push(command: Command): void {
    try {
      this.write(command);
    } catch (error) {
      throw error instanceof BadParameter ? this.errorFor(command.name, error.reason) : error;
    }
  }

  pushAll(commands: readonly Command[]): void {
    for (const command of commands) this.push(command);
  }

  /** One byte of a `text` command. Text and line feeds are most of a ticket, so they skip `push`. */
  character(byte: number): void {
    if (!(byte >= control.SP && byte <= 0xff))
      throw this.errorFor('text', `${byte} is no character`);
    this.output.byte(byte);
  }

  /** Sends `text` from `start` while its characters are 1 in `table`, and returns where it stopped. */
  textWhile(text: string, start: number, table: Uint8Array): number {
    return this.output.copyWhile(text, start, table);
  }

  lineFeed(): void {
    this.output.byte(control.LF);
  }

  /** The bytes since the last call. */
  take(): Uint8Array {
    const { output } = this;
    const bytes = new Uint8Array(output.buffer.subarray(0, output.length));
    output.length = 0;
    return bytes;
  }

  private write(command: Command): void {
    const { output } = this;
    const { name } = command;
    const known = this.known.get(name);
    if (known) {
      for (const byte of known.definition.code) output.byte(byte);
      output.limits = known.limits;
      known.definition.write(output, command);
      output.limits = undefined;
    } else if (name in definitions) {
      throw new BadParameter('it has no such command');
    } else if (name === 'text') {
      output.string(command.data, control.SP);
    } else if (name === 'padding') {
      output.check('length', command.length, { min: 0, max: MAX_DATA_BYTES });
      output.bytes(new Uint8Array(command.length));
    } else {
      throw new BadParameter('only the parser makes these');
    }
  }

  private errorFor(name: Command['name'], reason: string): EncodeError {
    const label = name in definitions ? `${name} (${mnemonicOf(name as CommandName)})` : name;
    return new EncodeError(`Cannot send ${label} to ${this.dialect.name}: ${reason}.`);
  }
}

/** The bytes of `commands`. Throws an {@link EncodeError} on anything that the model would not take. */
export function encode(commands: readonly Command[], dialect: Dialect): Uint8Array {
  const encoder = new Encoder(dialect);
  encoder.pushAll(commands);
  return encoder.take();
}
