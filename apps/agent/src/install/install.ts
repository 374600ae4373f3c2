import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createLog, lockFolder } from '@tearbar/runtime';
import { checkServer } from '../doctor/server';
import { type EnrolmentFlags, identify } from '../enrolment';
import { JournalFile } from '../journal/journal-file';
import { prepareJournal } from '../journal/prepare';
import { SERVICE, SERVICE_DATA, serviceFiles } from './files';

const ENROL_MS = 30_000;
/** The unit hides these from the service. */
const HIDDEN = /^\/(home|root|tmp|var\/tmp|run\/user)\//;

/** This program, as the system under `root` sees it. */
function ownCommand(root = '/'): string[] {
  return [process.execPath, realpathSync(process.argv[1] ?? '')].map((path) =>
    path.startsWith(`${root}/`) ? path.slice(root.length) : path,
  );
}

export function printInstall(): void {
  for (const [path, text] of Object.entries(serviceFiles(ownCommand()))) {
    console.log(`# ${path}\n${text}`);
  }
}

/** Enrols this box and starts the service. With `root`, prepares that system and starts nothing. */
export async function install(given: EnrolmentFlags, root?: string): Promise<void> {
  if (root === undefined) assertInstallable();
  const data = join(root ?? '/', SERVICE_DATA);
  const wasRunning = root === undefined && systemctl('is-active', '--quiet', SERVICE);
  if (wasRunning) run('systemctl', 'stop', SERVICE);
  try {
    const agent = await enrolFolder(data, given);
    for (const [path, text] of Object.entries(serviceFiles(ownCommand(root)))) {
      const file = join(root ?? '/', path);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text, { mode: 0o644 });
    }
    const within = root === undefined ? [] : [`--root=${root}`];
    run('systemd-sysusers', ...within, `${SERVICE}.conf`);
    run('systemctl', ...within, 'enable', SERVICE);
    if (root !== undefined) return console.log(`Agent ${agent} starts when ${root} is booted.`);

    // A container has no udev, and needs none for network printers.
    spawnSync('udevadm', ['control', '--reload']);
    spawnSync('udevadm', ['trigger', '-s', 'usb', '-s', 'usbmisc', '-s', 'tty']);
    run('systemctl', 'daemon-reload');
    run('systemctl', 'restart', SERVICE);
    console.log(`Agent ${agent} is running, and starts whenever this box does.
Add its printers in the dashboard. If one does not print, run: sudo tearbar-agent doctor`);
  } catch (error) {
    // A mistyped token must not leave the store without its agent.
    if (wasRunning) systemctl('start', SERVICE);
    throw error;
  }
}

function assertInstallable(): void {
  if (!existsSync('/run/systemd/system')) throw new Error('This needs Linux with systemd.');
  if (process.getuid?.() !== 0) throw new Error('Run this with sudo, or with --print.');
  const hidden = ownCommand().find((path) => HIDDEN.test(path));
  if (hidden) {
    throw new Error(`A service cannot read ${hidden}. Use the server's /agent/install.sh instead.`);
  }
}

/** Now rather than in the service, so that a wrong token is told at once. systemd hands the folder to its user. */
export async function enrolFolder(data: string, given: EnrolmentFlags): Promise<string> {
  if (given.server) {
    const { server } = await checkServer({ server: given.server, ca: given.ca });
    if (server.verdict === 'fail') throw new Error(`${server.says} ${server.advice}`);
  }
  mkdirSync(dirname(data), { recursive: true });
  const [unlock, log] = [await lockFolder(data), createLog()];
  await prepareJournal(data, log, given);
  const disk = new JournalFile(data, log);
  try {
    const identity = await identify(disk, given, log, AbortSignal.timeout(ENROL_MS));
    if (!identity) throw new Error('The server does not answer. Run the same command again.');
    return identity.agent;
  } finally {
    await disk.close();
    unlock();
  }
}

const systemctl = (...args: string[]): boolean => spawnSync('systemctl', args).status === 0;

function run(program: string, ...args: string[]): void {
  const { status, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr.trim()}`);
}
