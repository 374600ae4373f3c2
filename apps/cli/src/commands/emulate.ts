import { untilSignal } from '@tearbar/runtime';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { EmulateOptions } from './emulate-run';

function positive(value: string): number {
  const number = Number(value);
  if (!Number.isFinite(number) || number <= 0) {
    throw new InvalidArgumentError('It must be a number above 0.');
  }
  return number;
}

export function emulateCommand(): Command {
  return new Command('emulate')
    .description('run a virtual printer, and show its paper')
    .requiredOption('--profile <id>', 'a built-in profile, or the path of a profile file')
    .option('--listen <address>', 'tcp://HOST:PORT or serial:///DEVICE', 'tcp://127.0.0.1:9100')
    .addOption(
      new Option('--poll <url>', 'fetch jobs there, by CloudPRNT or Server Direct Print').conflicts(
        'listen',
      ),
    )
    .option('--interval <seconds>', 'between polls (default: 5)', positive)
    .option('--png <folder>', 'save each ticket there as it is cut')
    .option('--habits <names>', 'misbehave: sets such as harsh,mute, or .json files')
    .option('--baud <rate>', 'take data no faster than a serial line', positive)
    .option('--paper-speed <mm/s>', 'print no faster than this', positive)
    .option('--buffer-size <bytes>', "the receive buffer, if not the profile's", positive)
    .option('--idle-timeout <seconds>', 'drop a TCP connection that has been quiet', positive)
    .addHelpText('after', '\nWhile it runs, type "help" to see the faults that you can cause.')
    .action(async (options: EmulateOptions) => {
      const { emulate } = await import('./emulate-run');
      await emulate(options, process, untilSignal());
    });
}
