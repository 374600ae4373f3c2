import type { StarCommand } from './commands';
import { starCommandsIn } from './parse';

const STATUS_COMMANDS: readonly StarCommand['name'][] = [
  'cancel',
  'automaticStatus',
  'statusRequest',
  'shortStatusRequest',
  'paperStatusRequest',
  'etb',
  'zeroCounter',
  'documentControl',
];

const DRAWER_COMMANDS: readonly StarCommand['name'][] = [
  'drawer1',
  'drawer1AtOnce',
  'drawer2',
  'drawer2AtOnce',
  'graphicsDrawer',
];

/** Whether it asks for status, or changes how the printer reports or counts. */
export const isStatusCommand = ({ name }: StarCommand): boolean => STATUS_COMMANDS.includes(name);

export const isDrawerCommand = ({ name }: StarCommand): boolean => DRAWER_COMMANDS.includes(name);

export function withoutCommands(
  bytes: Uint8Array,
  isUnwanted: (command: StarCommand) => boolean,
): Uint8Array {
  const kept = new Uint8Array(bytes.length);
  let end = 0;
  for (const { command, offset, length } of starCommandsIn(bytes)) {
    if (isUnwanted(command)) continue;
    kept.set(bytes.subarray(offset, offset + length), end);
    end += length;
  }
  return kept.subarray(0, end);
}
