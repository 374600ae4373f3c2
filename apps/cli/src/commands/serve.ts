import { Cleanup, createLog, untilSignal } from '@tearbar/runtime';
import { Command } from 'commander';
import { readSettings, type ServeFlags, serveOptions } from '../server/settings';

export function serveCommand(): Command {
  const command = new Command('serve').description('run the server');
  for (const option of Object.values(serveOptions())) command.addOption(option);
  return command.action(async (flags: ServeFlags) => {
    const settings = readSettings(flags, process.env);
    const [log, cleanup, stopped] = [createLog(), new Cleanup(), untilSignal()];
    const { startServer } = await import('../server/server');
    try {
      const showKey = (key: string): void => console.log(`The admin key, shown this once: ${key}`);
      const { url } = await startServer(settings, log, cleanup, showKey);
      console.log(
        url ? `Tearbar is listening on ${url}` : `Tearbar is running: ${settings.roles.join(', ')}`,
      );
      await stopped;
    } finally {
      await cleanup.run();
    }
    // A queue client whose server is gone would keep trying to reach it.
    process.exit();
  });
}
