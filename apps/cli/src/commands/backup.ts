import { Command } from 'commander';
import { serveOptions } from '../server/settings';

export function backupCommands(): Command[] {
  const command = (name: 'backup' | 'restore', description: string, file: string): Command =>
    new Command(name)
      .description(description)
      .argument('<file>', file)
      .addOption(serveOptions().data)
      .action(async (path: string, { data }: { data: string }) => {
        const run = await import('./backup-run');
        await run[name](path, data);
      });
  return [
    command(
      'backup',
      'save the database, embedded or at DATABASE_URL, also while the server runs',
      'a new file, or - for stdout',
    ),
    command('restore', 'load a backup into an empty database', 'a backup, or - for stdin'),
  ];
}
