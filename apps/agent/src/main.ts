import { resolve } from 'node:path';
import { createLog, messageOf, untilSignal, version } from '@tearbar/runtime';
import { Command, InvalidArgumentError, Option } from 'commander';
import { runAgent } from '.';
import { readAuthority } from './http';

function httpUrl(text: string): string {
  if (URL.canParse(text) && /^https?:$/.test(new URL(text).protocol)) return text;
  throw new InvalidArgumentError('It looks like https://print.example.com or http://host:8080.');
}

const program = new Command('tearbar-agent')
  .description("Drives a store's printers for a Tearbar server.")
  .version(version)
  .addOption(new Option('--server <url>', "the server's API").env('TEARBAR_URL').argParser(httpUrl))
  .addOption(new Option('--token <token>', 'enrols this agent, once').env('TEARBAR_TOKEN'))
  .addOption(new Option('--ca <file>', 'a private certificate authority').env('TEARBAR_CA'))
  .option('--data <dir>', "the agent's login and its waiting jobs", 'tearbar-agent-data')
  .action(async (options: { server?: string; token?: string; ca?: string; data: string }) => {
    const stopping = new AbortController();
    void untilSignal().then(() => stopping.abort());
    await runAgent({
      server: options.server,
      token: options.token?.trim() || undefined,
      ca: options.ca ? readAuthority(options.ca) : undefined,
      data: resolve(options.data),
      log: createLog(),
      signal: stopping.signal,
    });
  });

await program.parseAsync().catch((error: unknown) => program.error(`error: ${messageOf(error)}`));
