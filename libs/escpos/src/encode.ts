import { definitions, mnemonicOf, type Command } from './commands';
import type { Dialect } from './dialect';
import { control } from './mnemonic';
import { BadParameter, MAX_DATA_BYTES, ByteWriter } from './bytes';

/** A command that the model lacks, or a parameter outside its range. */
class EncodeError extends Error {
  override name = 'EncodeError';
}

/** Shared between calls: allocating it would cost more than encoding a ticket. */
const scratch = new Uint8Array(64 * 1024);

function write(output: ByteWriter, command: Command, dialect: Dialect): void {
  switch (command.name) {
    case 'text':
      return output.string(command.data, control.SP);
    case 'padding':
      output.check('length', command.length, { min: 0, max: MAX_DATA_BYTES });
      return output.bytes(new Uint8Array(command.length));
    case 'unknown':
    case 'invalid':
    case 'truncated':
      throw new BadParameter('only the parser makes these');
    default: {
      const { name } = command;
      if (!dialect.commands.has(name)) throw new BadParameter('it has no such command');
      const definition = definitions[name];
      for (const byte of definition.code) output.byte(byte);
      output.limits = dialect.limits[name];
      definition.write(output, command);
      output.limits = undefined;
    }
  }
}

/** The bytes of `commands`. Throws an {@link EncodeError} on anything that the model would not take. */
export function encode(commands: readonly Command[], dialect: Dialect): Uint8Array {
  const output = new ByteWriter(dialect, scratch);
  for (const command of commands) {
    try {
      write(output, command, dialect);
    } catch (error) {
      if (!(error instanceof BadParameter)) throw error;
      const { name } = command;
      const label = name in definitions ? `${name} (${mnemonicOf(name as never)})` : name;
      throw new EncodeError(`Cannot send ${label} to ${dialect.name}: ${error.reason}.`);
    }
  }
  return output.buffer.slice(0, output.length);
}
