import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createLog, lockFolder } from '@tearbar/runtime';
import { isSafeSource, ownScript } from '../box/release';
import { checkServer } from '../doctor/server';
import { type EnrolmentFlags, identify } from '../enrolment';
import { JournalFile } from '../journal/journal-file';
import { prepareJournal } from '../journal/prepare';
import { SERVICE, SERVICE_DATA, serviceFiles, UNIT } from './files';
import { ownHome, removeOtherVersions, replaceFile, switchToOwnVersion } from './versions';

const ENROL_MS = 30_000;
const NO_UPDATES = '--no-updates';
const COMMAND = `/usr/local/bin/${SERVICE}`;
/** The unit hides these from the service. */
const HIDDEN = /^\/(home|root|tmp|var\/tmp|run\/user)\//;

/** A path as the system under `root` sees it. */
const within = (path: string, root = '/'): string =>
  path.startsWith(`${root}/`) ? path.slice(root.length) : path;

/** What the service runs. Without a word from the owner, updates stay as they were. */
function serviceCommand(root = '/', updates = !refusesUpdates(root)): string[] {
  const [node, home] = [within(process.execPath, root), ownHome()];
  const flags = updates ? [] : [NO_UPDATES];
  if (!home) return [node, within(ownScript(), root), '--data', SERVICE_DATA, ...flags];
  return [
    '/bin/sh',
    within(join(home, 'current/bin/launch.sh'), root),
    node,
    SERVICE_DATA,
    ...flags,
  ];
}

function refusesUpdates(root: string): boolean {
  const unit = join(root, UNIT);
  return existsSync(unit) && readFileSync(unit, 'utf8').includes(NO_UPDATES);
}

export function printInstall(updates?: boolean): void {
  for (const [path, text] of Object.entries(serviceFiles(serviceCommand('/', updates)))) {
    console.log(`# ${path}\n${text}`);
  }
}

/**
 * Enrols this box and starts the service. With `root`, prepares that system and starts nothing.
 * Each step leaves an agent that starts, in case the power fails before the next.
 */
export async function install(
  given: EnrolmentFlags,
  root?: string,
  updates?: boolean,
): Promise<void> {
  if (root === undefined) assertInstallable();
  const system = root ?? '/';
  const wasRunning = root === undefined && systemctl('is-active', '--quiet', SERVICE);
  if (wasRunning) stopService();
  try {
    const agent = await enrolFolder(join(system, SERVICE_DATA), given);
    const home = ownHome();
    if (home) switchToOwnVersion(home);
    for (const [path, text] of Object.entries(serviceFiles(serviceCommand(root, updates)))) {
      replaceFile(join(system, path), text, 0o644);
    }
    const rootFlag = root === undefined ? [] : [`--root=${root}`];
    run('systemd-sysusers', ...rootFlag, `${SERVICE}.conf`);
    run('systemctl', ...rootFlag, 'enable', SERVICE);
    if (home) {
      const words = [process.execPath, join(home, 'current/bin/tearbar-agent.js')];
      const command = words.map((path) => `"${within(path, root)}"`).join(' ');
      replaceFile(join(system, COMMAND), `#!/bin/sh\nexec ${command} "$@"\n`, 0o755);
    }
    run('sync', '-f', join(system, UNIT), join(system, SERVICE_DATA));
    if (home) removeOtherVersions(home);
    if (home && given.server && !isSafeSource(given.server)) {
      console.log(`${given.server} has no TLS, so this box takes no updates from the dashboard.`);
    }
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

/** Ctrl-C, or a remote terminal that loses its line, must not leave the service stopped. */
function stopService(): void {
  for (const signal of ['SIGINT', 'SIGHUP', 'SIGTERM']) {
    process.once(signal, () => {
      systemctl('start', '--no-block', SERVICE);
      process.exit(1);
    });
  }
  run('systemctl', 'stop', SERVICE);
}

function assertInstallable(): void {
  if (!existsSync('/run/systemd/system')) throw new Error('This needs Linux with systemd.');
  if (process.getuid?.() !== 0) throw new Error('Run this with sudo, or with --print.');
  const hidden = [process.execPath, ownScript()].find((path) => HIDDEN.test(path));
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
