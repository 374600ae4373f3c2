import type { CommandDefinition } from '../parameters';
import { codeCommands } from './codes';
import { deviceCommands, realtimeCommands } from './device';
import { imageCommands } from './images';
import { layoutCommands } from './layout';
import { textCommands } from './text';

const table = {
  ...layoutCommands,
  ...textCommands,
  ...imageCommands,
  ...codeCommands,
  ...deviceCommands,
  ...realtimeCommands,
};

export type CommandName = keyof typeof table;

type Defined = {
  [Name in CommandName]: (typeof table)[Name] extends CommandDefinition<infer Parameters>
    ? { name: Name } & Parameters
    : never;
}[CommandName];

export type Command =
  | Defined
  /** Printable bytes, one character for each, already in the printer's encoding. */
  | { name: 'text'; data: string }
  /** NUL bytes, which every model skips. */
  | { name: 'padding'; length: number }
  /** What the model has no command for. `like` is the command that other models would read here. */
  | { name: 'unknown'; bytes: Uint8Array; like?: CommandName }
  /** A command that the printer gives up at a parameter, or a byte of data, out of range. */
  | { name: 'invalid'; bytes: Uint8Array; like: CommandName; reason: string; inData: boolean }
  /** The start of a command at the end of the input. */
  | { name: 'truncated'; bytes: Uint8Array };

export type CommandOf<Name extends Command['name']> = Extract<Command, { name: Name }>;

export const definitions = table as Record<CommandName, CommandDefinition<unknown>>;

export const commandNames = Object.keys(table) as [CommandName, ...CommandName[]];

export const realtimeNames = Object.keys(realtimeCommands) as CommandName[];

/** How the manuals write a command, such as `ESC E`. */
export function mnemonicOf(name: CommandName): string {
  return definitions[name].mnemonic;
}
