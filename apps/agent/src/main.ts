import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { isWindows, messageOf, showSourcesOnCrash, untilSignal, version } from '@tearbar/runtime';
import { Command, InvalidArgumentError, Option } from 'commander';
import { runAgent } from '.';
import { RecentLog } from './box/recent-log';
import { ownRelease } from './box/release';
import { doctor } from './doctor/doctor';
import type { EnrolmentFlags } from './enrolment';
import { readAuthority } from './http';
import { RESTART_CODE, SERVICE_DATA } from './install/files';
import { install, printInstall } from './install/install';
import { installOnWindows } from './install/windows/install';

const DATA = 'tearbar-agent-data';
const EXIT_MS = 10_000;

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
  .option('--no-updates', 'refuse updates from the server')
  .action(async (flags: EnrolmentFlags & { data: string; updates: boolean }) => {
    // V8 would let garbage pile up to tens of megabytes, to save time that the agent has to spare.
    setFlagsFromString('--semi-space-growth-factor=1');
    setFlagsFromString('--optimize-for-size');
    const stopping = new AbortController();
    void untilSignal().then(() => stopping.abort());
    const data = resolve(flags.data);
    const noteFailure = (error: unknown): void => new RecentLog(data).noteFailure(error);
    process.on('uncaughtExceptionMonitor', noteFailure);
    const options = { data, release: ownRelease(flags), signal: stopping.signal };
    await runAgent({ ...enrolmentFlagsOf(flags), ...options }).catch((error: unknown) => {
      noteFailure(error);
      throw error;
    });
    if (stopping.signal.aborted) return;
    process.exitCode = RESTART_CODE;
    // Nobody else would end a process that a printer's driver holds in a system call.
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), EXIT_MS).unref();
  });

program
  .command('install')
  .description('enrol this box, and run the agent as a service')
  .addOption(server)
  .addOption(token)
  .addOption(ca)
  .option('--updates', 'take updates from the server again')
  .option('--no-updates', 'refuse updates from the server; this is remembered')
  .option('--print', 'show the files that it would write, and change nothing')
  .option('--root <dir>', 'install into the system under this folder, and start nothing')
  .action(async (flags: EnrolmentFlags & { print?: boolean; root?: string; updates?: boolean }) => {
    if (isWindows) await installOnWindows(enrolmentFlagsOf(flags), flags);
    else if (flags.print) printInstall(flags.updates);
    else await install(enrolmentFlagsOf(flags), flags.root && resolve(flags.root), flags.updates);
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

program
  .command('check', { hidden: true })
  .description('load every native module, to see that this package runs on this box')
  // The agent has no use for `usb` on Windows.
  .action(async () => void (await Promise.all([import('serialport'), isWindows || import('usb')])));

program.hook('preSubcommand', (_, command) => {
  const early = ['server', 'token', 'ca', 'data', 'updates'].find(
    (name) => program.getOptionValueSource(name) === 'cli',
  );
  const flag = early === 'updates' ? 'no-updates' : early;
  if (flag) program.error(`error: Put --${flag} after "${command.name()}".`);
});

await program.parseAsync().catch((error: unknown) => program.error(`error: ${messageOf(error)}`));
