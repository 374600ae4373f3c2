import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import {
  createLog,
  isWindows,
  messageOf,
  showSourcesOnCrash,
  untilSignal,
  version,
} from '@tearbar/runtime';
import { Command, InvalidArgumentError, Option } from 'commander';
import { runAgent } from '.';
import { doctor } from './doctor/doctor';
import type { EnrolmentFlags } from './enrolment';
import { readAuthority } from './http';
import { SERVICE_DATA } from './install/files';
import { install, printInstall } from './install/install';
import { installOnWindows } from './install/windows/install';

const DATA = 'tearbar-agent-data';

function httpUrl(text: string): string {
  if (URL.canParse(text) && /^https?:$/.test(new URL(text).protocol)) return text;
  throw new InvalidArgumentError('It looks like https://print.example.com or http://host:8080.');
}

const server = new Option('--server <url>', "the server's API")
  .env('TEARBAR_URL')
  .argParser(httpUrl);
const token = new Option('--token <token>', 'enrols this agent, once').env('TEARBAR_TOKEN');
const ca = new Option('--ca <file>', 'a private certificate authority').env('TEARBAR_CA');

const enrolmentFlagsOf = (flags: EnrolmentFlags): EnrolmentFlags => ({
  server: flags.server,
  token: flags.token?.trim() || undefined,
  ca: flags.ca ? readAuthority(flags.ca) : undefined,
});

showSourcesOnCrash();

const program = new Command('tearbar-agent')
  .description("Drives a store's printers for a Tearbar server.")
  .version(version)
  .enablePositionalOptions()
  .addOption(server)
  .addOption(token)
  .addOption(ca)
  .option('--data <dir>', "the agent's login and its waiting jobs", DATA)
  .action(async (flags: EnrolmentFlags & { data: string }) => {
    // V8 would let garbage pile up to tens of megabytes, to save time that the agent has to spare.
    setFlagsFromString('--semi-space-growth-factor=1');
    setFlagsFromString('--optimize-for-size');
    const stopping = new AbortController();
    void untilSignal().then(() => stopping.abort());
    const data = resolve(flags.data);
    await runAgent({ ...enrolmentFlagsOf(flags), data, log: createLog(), signal: stopping.signal });
  });

program
  .command('install')
  .description('enrol this box, and run the agent as a service')
  .addOption(server)
  .addOption(token)
  .addOption(ca)
  .option('--print', 'show the files that it would write, and change nothing')
  .option('--root <dir>', 'install into the system under this folder, and start nothing')
  .action(async (flags: EnrolmentFlags & { print?: boolean; root?: string }) => {
    if (isWindows) await installOnWindows(enrolmentFlagsOf(flags), flags);
    else if (flags.print) printInstall();
    else await install(enrolmentFlagsOf(flags), flags.root && resolve(flags.root));
  });

program
  .command('doctor')
  .description('check the server, the broker, the clock, the disk and each printer')
  .addOption(server)
  .addOption(ca)
  .option('--data <dir>', `the agent's folder (default: ${DATA} if it is here, or ${SERVICE_DATA})`)
  .action(async (flags: EnrolmentFlags & { data?: string }) => {
    const { data = existsSync(DATA) ? DATA : SERVICE_DATA } = flags;
    if (!(await doctor(resolve(data), enrolmentFlagsOf(flags)))) process.exitCode = 1;
  });

program.hook('preSubcommand', (_, command) => {
  const early = ['server', 'token', 'ca', 'data'].find(
    (name) => program.getOptionValueSource(name) === 'cli',
  );
  if (early) program.error(`error: Put --${early} after "${command.name()}".`);
});

await program.parseAsync().catch((error: unknown) => program.error(`error: ${messageOf(error)}`));
