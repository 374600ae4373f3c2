import type { Command } from 'commander';

export function clientCommands(): Command[] {
  return [];
}
