import { Cleanup, untilSignal } from '@tearbar/runtime';
import { Command, Option } from 'commander';
import { serveOptions, wholeNumber } from '../server/settings';

export function demoCommand(): Command {
  return new Command('demo')
    .description('run a server with a small chain of virtual printers; nothing is kept')
    .addOption(serveOptions().host)
    .addOption(
      new Option('--port <port>', "the API's port (default: 8080, or a free one)")
        .env('TEARBAR_PORT')
        .argParser(wholeNumber(65_535)),
    )
    .addOption(serveOptions().mqttPort.default(0, 'a free one'))
    .option('--data <dir>', 'where its temporary folder is made')
    .action(async (flags: { host: string; port?: number; mqttPort: number; data?: string }) => {
      const [cleanup, stopped] = [new Cleanup(), untilSignal()];
      const { startDemo } = await import('../demo/demo');
      try {
        await startDemo(flags, cleanup);
        await stopped;
      } finally {
        await cleanup.run();
      }
    });
}
