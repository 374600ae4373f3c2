import { spawnSync } from 'node:child_process';
import { closeSync, lstatSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lockFile, pause, renameFile, syncFolder, windowsProgram } from '@tearbar/runtime';
import { WINDOWS } from '../../doctor/advice';
import type { EnrolmentFlags } from '../../enrolment';
import { SERVICE, SERVICE_DATA } from '../files';
import { enrolFolder } from '../install';
import { installLock, isHeld, supervisorLock } from './locks';
import { ACCOUNT, commandLine, taskXml } from './task';

const [SYSTEM, ADMINISTRATORS] = ['S-1-5-18', 'S-1-5-32-544'];
/** Longer than the supervisor lets an agent take to stop. */
const WAIT_MS = 90_000;
const RETRY_MS = 1000;

const ownScript = (): string => realpathSync(process.argv[1] ?? '');
/** The build puts it beside the agent's bundle. */
const supervisor = (): string => fileURLToPath(new URL('supervisor.js', import.meta.url));

const ownTask = (): string => taskXml(process.execPath, [supervisor(), ownScript(), SERVICE_DATA]);

/** Enrols this box, and has the Task Scheduler run the agent from now on. */
export async function installOnWindows(
  given: EnrolmentFlags,
  { print, root }: { print?: boolean; root?: string },
): Promise<void> {
  if (print) return console.log(ownTask());
  if (root !== undefined) throw new Error('--root is for Linux only.');
  assertReadableByService();
  // Windows' own folder is on every PATH, also that of a window which is already open.
  const command = join(process.env.SystemRoot ?? 'C:\\Windows', `${SERVICE}.cmd`);
  const draft = `${command}.new`;
  try {
    writeFileSync(draft, `@${commandLine([process.execPath, ownScript()])} %*\r\n`, {
      flush: true,
    });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'EPERM' ? new Error(WINDOWS.elevate) : error;
  }

  try {
    const agent = await whileStopped(async () => {
      const agent = await enrolFolder(SERVICE_DATA, given);
      registerTask();
      renameFile(draft, command);
      syncFolder(dirname(command));
      return agent;
    });
    await until(
      `Windows does not start the task ${SERVICE}. Look at its last result in Task Scheduler.`,
      () => isHeld(supervisorLock(SERVICE_DATA)) || startTask(),
    );
    console.log(`Agent ${agent} is running, and starts whenever this box does.
Add its printers in the dashboard. If one does not print, run: tearbar-agent doctor`);
  } catch (error) {
    // A mistyped token must not leave the store without its agent.
    startTask();
    throw error;
  } finally {
    rmSync(draft, { force: true });
  }
}

function assertReadableByService(): void {
  const users = `${dirname(homedir())}\\`.toLowerCase();
  const hidden = [process.execPath, ownScript()].find((path) =>
    path.toLowerCase().startsWith(users),
  );
  if (hidden) {
    throw new Error(
      `A service cannot read ${hidden}. Use the server's /agent/install.ps1 instead.`,
    );
  }
}

/** Runs `work` on a data folder that only the service and administrators can read, and that no agent uses. */
async function whileStopped<T>(work: () => Promise<T>): Promise<T> {
  mkdirSync(SERVICE_DATA, { recursive: true });
  restrict(SERVICE_DATA);
  const lock = await until('Another install is running.', () =>
    lockFile(installLock(SERVICE_DATA)),
  );
  try {
    await until(
      `The agent does not stop. End it with: schtasks /End /TN ${SERVICE}`,
      () => !isHeld(supervisorLock(SERVICE_DATA)) || undefined,
    );
    return await work();
  } finally {
    closeSync(lock);
  }
}

/** Every user may read what is in ProgramData, and may have made this folder. Names of groups are translated. */
function restrict(folder: string): void {
  if (lstatSync(folder).isSymbolicLink()) throw new Error(`${folder} is a link. Remove it.`);
  const grants = [`*${SYSTEM}:(OI)(CI)F`, `*${ADMINISTRATORS}:(OI)(CI)F`, `*${ACCOUNT}:(OI)(CI)M`];
  run('icacls', folder, '/setowner', `*${ADMINISTRATORS}`);
  run('icacls', folder, '/reset');
  run('icacls', folder, '/inheritance:r', '/grant:r', ...grants);
}

function registerTask(): void {
  // Not in the data folder, where the service could change it before Windows reads it.
  const file = join(dirname(ownScript()), 'task.xml');
  writeFileSync(file, `\ufeff${ownTask()}`, 'utf16le');
  run('schtasks', '/Create', '/TN', SERVICE, '/XML', file, '/F');
}

/** Does nothing if the task is running, or does not exist. */
function startTask(): undefined {
  spawnSync(windowsProgram('schtasks'), ['/Run', '/TN', SERVICE], { stdio: 'ignore' });
}

async function until<T>(otherwise: string, attempt: () => T | undefined): Promise<T> {
  for (const end = performance.now() + WAIT_MS; performance.now() < end; await pause(RETRY_MS)) {
    const result = attempt();
    if (result !== undefined) return result;
  }
  throw new Error(otherwise);
}

/** Its errors go straight to the console, since they are in the console's code page. */
function run(program: string, ...args: string[]): void {
  const { status, error } = spawnSync(windowsProgram(program), args, {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  if (status !== 0)
    throw new Error(`${program} failed: ${error?.message ?? `exit code ${status}`}`);
}
