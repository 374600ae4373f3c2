import { Command } from 'commander';
import { serveOptions } from '../server/settings';

export function recoverCommand(): Command {
  const { data, publicUrl, port } = serveOptions();
  return new Command('recover')
    .description('make someone an admin of all stores, and print a link that signs them in')
    .argument('<email>', 'the address of an account, or of a new one')
    .addOption(data)
    .addOption(publicUrl)
    .addOption(port)
    .action(async (email: string, flags: { data: string; publicUrl?: string; port: number }) => {
      const { recover } = await import('./recover-run');
      await recover(email, flags.data, flags.publicUrl ?? `http://127.0.0.1:${flags.port}`);
    });
}
