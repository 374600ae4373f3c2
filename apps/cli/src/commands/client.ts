import { parseJson } from '@tearbar/runtime';
import { Command } from 'commander';
import { clientCommand, connect } from '../client/connection';
import { asList, type ClientFlags } from '../client/flags';
import { resourceCommand } from '../client/resource-command';
import { importCommands } from '../client/import-commands';
import { watch, type EventFilter, writeBytes, writeJson } from '../client/output';
import { printCommand } from '../client/print-command';
import { resources } from '../client/resources';
import { readInput } from '../read-input';

export function clientCommands(): Command[] {
  return [
    printCommand(),
    ...resources.map(resourceCommand),
    eventsCommand(),
    apiCommand(),
    ...importCommands(),
  ];
}

function eventsCommand(): Command {
  const command = new Command('events')
    .description('write each event as it happens')
    .option('--types <list>', 'such as job.failed,alert.*', asList)
    .option('--store <id>', 'only in this store')
    .option('--printer <id>', 'only of this printer')
    .option('--after <cursor>', 'start after the event with this cursor');
  return clientCommand(command, async (flags: ClientFlags & EventFilter) =>
    watch(await connect(flags), flags, flags),
  );
}

function apiCommand(): Command {
  const command = new Command('api')
    .description('call any route, and write its answer')
    .argument('<method>', 'GET, POST, PUT, PATCH or DELETE')
    .argument('<path>', 'such as /v1/stores/0412/stations')
    .argument('[file]', 'a JSON body, or - for stdin');
  return clientCommand(
    command,
    async (method: string, path: string, file: string | undefined, flags: ClientFlags) => {
      if (!/^(GET|POST|PUT|PATCH|DELETE)$/i.test(method) || !path.startsWith('/'))
        throw new Error('Give a method and a path, as in: tearbar api GET /v1/stores');
      const body = file && parseJson(file, await readInput(file, process.stdin));
      const answer = await (await connect(flags)).request(method, path, { body });
      if (answer instanceof Uint8Array) writeBytes(answer);
      else if (answer !== undefined) writeJson(answer);
    },
  );
}
