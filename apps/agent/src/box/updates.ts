/** The agent's half of an update. `launch.sh` has the other, and explains the links. */
import { execFile } from 'node:child_process';
import { renameSync, symlinkSync } from 'node:fs';
import { mkdir, readdir, readFile, readlink, rm, symlink, writeFile } from 'node:fs/promises';
import { basename, delimiter, dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { PACKAGE_PATH } from '@tearbar/protocol';
import { type Log, messageOf, syncFolder } from '@tearbar/runtime';
import { download, type Server } from '../http';
import { BUILD_FILE, type Launch } from './release';

/** Why the launcher has gone back, by the name that it gave the link. */
const SETBACKS = {
  crashed: 'The new agent ended three times before it had reached the server.',
  silent: 'The new agent did not reach the server in time.',
};

/** The versions that the server has sent. Each is in a folder named after its command. */
export class Updates {
  constructor(
    private readonly launch: Launch,
    private readonly log: Log,
  ) {}

  /** Whether this agent is a new version that will be taken back unless it is kept. */
  get onTrial(): boolean {
    return this.launch.trial !== undefined;
  }

  /** Why this command's version was taken back, if it was. */
  async setback(command: string): Promise<string | undefined> {
    for (const [link, cause] of Object.entries(SETBACKS)) {
      if ((await this.targetOf(link)) === command) return cause;
    }
    return undefined;
  }

  /** Puts the server's package on the disk, ready to run. Until `choose`, nothing uses it. */
  async prepare(command: string, build: string, from: Server, signal: AbortSignal): Promise<void> {
    const folder = this.path(command);
    await this.removeUnused();
    await mkdir(folder, { recursive: true });
    try {
      this.log.info('Downloading the update.');
      await this.unpack(folder, build, from, signal);
      await this.addDependencies(folder, signal);
      const check = [join(folder, 'bin/tearbar-agent.js'), 'check'];
      await run('The new agent does not run on this box', process.execPath, check, signal);
      await run('The update could not be saved', 'sync', ['-f', folder], signal);
      this.log.info('The update is unpacked.');
    } catch (error) {
      await rm(folder, { recursive: true, force: true });
      throw error;
    }
  }

  /** Has the launcher try this command's version at its next start. */
  choose(command: string): void {
    symlinkSync(command, this.path('next'));
    syncFolder(this.launch.updates);
  }

  /** Ends the trial. Throws if the launcher has just given up on it. */
  keep(): void {
    if (!this.launch.trial) return;
    renameSync(this.path(this.launch.trial), this.path('current'));
    this.launch.trial = undefined;
    syncFolder(this.launch.updates);
    this.log.info('The update has reached the server, and stays.');
  }

  private async unpack(
    folder: string,
    build: string,
    from: Server,
    signal: AbortSignal,
  ): Promise<void> {
    const archive = join(folder, 'package.tgz');
    const hash = await download(from, PACKAGE_PATH, archive, signal).catch((cause: unknown) => {
      throw new Error(`The package could not be downloaded: ${messageOf(cause)}.`, { cause });
    });
    if (hash !== build) {
      throw new Error(
        "The package's hash is not the one that the server named. The download is damaged, or the server has had another package since.",
      );
    }
    const flags = ['--strip-components=1', '--no-same-owner'];
    await run(
      'The package could not be unpacked',
      'tar',
      ['-xzf', archive, '-C', folder, ...flags],
      signal,
    );
    await rm(archive);
    await writeFile(join(folder, BUILD_FILE), build);
  }

  /** The native modules seldom change, so most updates need neither npm nor its registry. */
  private async addDependencies(folder: string, signal: AbortSignal): Promise<void> {
    const { installed } = this.launch;
    if (isDeepStrictEqual(await dependenciesOf(folder), await dependenciesOf(installed))) {
      return symlink(join(installed, 'node_modules'), join(folder, 'node_modules'));
    }
    const cache = join(folder, 'npm-cache');
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--no-update-notifier'];
    await run(
      'npm could not install its native modules',
      'npm',
      ['install', '--prefix', folder, '--cache', cache, ...flags],
      signal,
    );
    await rm(cache, { recursive: true, force: true });
  }

  /** Leaves only the version that runs. The updates of earlier installs go too. */
  private async removeUnused(): Promise<void> {
    const { updates } = this.launch;
    await removeAllBut(dirname(updates), [basename(updates)]);
    await removeAllBut(updates, ['current', await this.targetOf('current')]);
  }

  private targetOf(link: string): Promise<string | undefined> {
    return readlink(this.path(link)).catch(() => undefined);
  }

  private path(name: string): string {
    return join(this.launch.updates, name);
  }
}

async function dependenciesOf(folder: string): Promise<unknown> {
  const manifest = await readFile(join(folder, 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { dependencies?: unknown }).dependencies;
}

async function removeAllBut(folder: string, kept: (string | undefined)[]): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    if (!kept.includes(name)) await rm(join(folder, name), { recursive: true, force: true });
  }
}

/** Throws `failure`, with the line of the program's output that most likely names the cause. */
function run(failure: string, program: string, args: string[], signal: AbortSignal): Promise<void> {
  // A Node that the installer has fetched is on no PATH, and npm is beside it.
  const env = {
    ...process.env,
    PATH: `${process.env.PATH}${delimiter}${dirname(process.execPath)}`,
  };
  return new Promise((resolve, reject) => {
    execFile(program, args, { env, signal, killSignal: 'SIGKILL' }, (error, _, stderr) => {
      if (!error) return resolve();
      const said = /^\w*error\b.*/im.exec(stderr)?.[0] ?? stderr.trim().split('\n')[0];
      reject(new Error(`${failure}: ${said || `it ended with ${error.signal ?? error.code}`}`));
    });
  });
}
