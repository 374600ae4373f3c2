import { messageOf, showSourcesOnCrash, version } from '@tearbar/runtime';
import { Command } from 'commander';
import { backupCommands } from './commands/backup';
import { bridgeCommand } from './commands/bridge';
import { clientCommands } from './commands/client';
import { compileCommand } from './commands/compile';
import { demoCommand } from './commands/demo';
import { emulateCommand } from './commands/emulate';
import { previewCommand } from './commands/preview';
import { recoverCommand } from './commands/recover';
import { serveCommand } from './commands/serve';

showSourcesOnCrash();

const program = new Command('tearbar')
  .description('Prints on ESC/POS receipt printers, and says whether the ticket came out.')
  .version(version)
  .addCommand(demoCommand())
  .addCommand(serveCommand())
  .addCommand(recoverCommand())
  .addCommand(compileCommand())
  .addCommand(previewCommand())
  .addCommand(emulateCommand())
  .addCommand(bridgeCommand());
for (const command of [...clientCommands(), ...backupCommands()]) {
  program.addCommand(command);
}

await program.parseAsync().catch((error: unknown) => program.error(`error: ${messageOf(error)}`));
