/** Reads one command, as a printer of the dialect would. */
import { commandNames, definitions, type Command, type CommandName } from './commands';
import type { Dialect } from './dialect';
import { bytesOf, control } from './mnemonic';
import { OtherCommand } from './parameters';
import { BadParameter, IncompleteCommand, ByteReader } from './bytes';

export interface Parsed {
  command: Command;
  offset: number;
  length: number;
}

/** Bytes that always take the next byte with them, even when the pair means nothing. */
const INTRODUCERS: readonly number[] = [control.ESC, control.FS, control.GS];
const [FRAME_FAMILY] = bytesOf('(');

/** The commands that start with each byte, longest code first. */
const candidates: CommandName[][] = Array.from({ length: control.SP }, (_, first) =>
  commandNames
    .filter((name) => definitions[name].code[0] === first)
    .sort((a, b) => definitions[b].code.length - definitions[a].code.length),
);

const knows = (dialect: Dialect, name: CommandName): boolean =>
  dialect.commands.has(name) || dialect.tolerated.has(name);

/** The bytes at hand, from the start of one command. */
interface Input {
  bytes: Uint8Array;
  offset: number;
  end: number;
  dialect: Dialect;
}

/** How many bytes of a command's code the input starts with. */
function matching({ bytes, offset, end }: Input, name: CommandName): number {
  const { code } = definitions[name];
  let count = 0;
  while (count < code.length && offset + count < end && bytes[offset + count] === code[count]) {
    count++;
  }
  return count;
}

const isWhole = (input: Input, name: CommandName): boolean =>
  matching(input, name) === definitions[name].code.length;

function readAs(input: Input, name: CommandName): Parsed | undefined {
  const { bytes, offset, end, dialect } = input;
  const definition = definitions[name];
  const reader = new ByteReader(dialect, bytes, offset + definition.code.length, end);
  reader.limits = dialect.limits[name];
  let command = { name } as Command;
  try {
    definition.read(reader, command);
  } catch (error) {
    if (error instanceof OtherCommand) return undefined;
    if (!(error instanceof BadParameter)) throw error;
    const read = new Uint8Array(bytes.subarray(offset, reader.at));
    command = {
      name: 'invalid',
      bytes: read,
      like: name,
      reason: error.reason,
      inData: error.inData,
    };
  }
  return { command, offset, length: reader.at - offset };
}

/**
 * A printer drops the first two bytes of a command that it lacks, and takes the parameters for
 * normal data. Only one that knows a `(` family, or `GS 8 L`, can skip an unknown function of it by its length.
 */
function readUnknown(input: Input, names: CommandName[]): Parsed {
  const { bytes, offset, end, dialect } = input;
  const reader = new ByteReader(dialect, bytes, offset, end);
  if (INTRODUCERS.includes(reader.byte()) && reader.byte() === FRAME_FAMILY) {
    if (names.some((name) => knows(dialect, name) && matching(input, name) >= 2)) {
      reader.byte();
      reader.bytes(reader.word());
    }
  }
  if (knows(dialect, 'storeLargeGraphics') && isWhole(input, 'storeLargeGraphics')) {
    reader.byte();
    reader.bytes(reader.word() + reader.word() * 0x10000);
  }
  const alike = names.filter((name) => !knows(dialect, name) && isWhole(input, name));
  const like = alike.find((name) => {
    try {
      return readAs(input, name) !== undefined;
    } catch {
      return true;
    }
  });
  const read = new Uint8Array(bytes.subarray(offset, reader.at));
  return { command: { name: 'unknown', bytes: read, like }, offset, length: read.length };
}

function readControl(input: Input, names: CommandName[]): Parsed {
  let invalid: Parsed | undefined;
  for (const name of names) {
    const matched = matching(input, name);
    const whole = matched === definitions[name].code.length;
    const cutOff = input.offset + matched === input.end;
    if (!(whole || cutOff) || !knows(input.dialect, name)) continue;
    if (!whole) throw new IncompleteCommand(input.end + 1);
    const parsed = readAs(input, name);
    if (parsed && parsed.command.name !== 'invalid') return parsed;
    if (parsed && (!invalid || parsed.length > invalid.length)) invalid = parsed;
  }
  return invalid ?? readUnknown(input, names);
}

/** The command at `offset`, or how far the bytes must reach before it is worth asking again. */
export function readCommand(
  bytes: Uint8Array,
  offset: number,
  end: number,
  dialect: Dialect,
): Parsed | IncompleteCommand {
  const first = bytes[offset] as number;
  const names = candidates[first];
  let at = offset;
  if (!names) {
    while (at < end && (bytes[at] as number) >= control.SP) at++;
    const data = new ByteReader(dialect, bytes, offset, end).string(at - offset);
    return { command: { name: 'text', data }, offset, length: at - offset };
  }
  if (first === control.NUL) {
    while (at < end && bytes[at] === control.NUL) at++;
    return { command: { name: 'padding', length: at - offset }, offset, length: at - offset };
  }
  try {
    return readControl({ bytes, offset, end, dialect }, names);
  } catch (error) {
    if (error instanceof IncompleteCommand) return error;
    throw error;
  }
}
