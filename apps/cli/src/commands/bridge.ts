import { untilSignal } from '@tearbar/runtime';
import { Command } from 'commander';
import { serverOf, serverOption } from '../client/connection';
import type { ClientFlags } from '../client/flags';

interface BridgeFlags extends ClientFlags {
  printer: string;
  listen: string;
  data: string;
}

export function bridgeCommand(): Command {
  return new Command('bridge')
    .description('listen like a network printer, and print on a printer anywhere')
    .requiredOption('--printer <id>', 'the printer')
    .option('--listen <address>', 'tcp://HOST:PORT', 'tcp://127.0.0.1:9100')
    .option('--data <dir>', 'where jobs wait until the server has them', 'tearbar-bridge-data')
    .addOption(serverOption())
    .addHelpText('after', '\nSet TEARBAR_KEY to a key with the scopes print and read.')
    .action(async (flags: BridgeFlags) => {
      const server = serverOf(flags);
      const { runBridge } = await import('../bridge/bridge');
      await runBridge({ ...flags, server }, untilSignal());
    });
}
