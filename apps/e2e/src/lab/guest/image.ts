import { readdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { root } from '../../harness';
import { cached } from '../host/cache';
import { aptGet, installPackages } from '../host/packages';
import { run, runAsRoot } from '../host/run';

const SOURCES = join(root, 'apps/e2e/src/lab/guest');
const AGENT = join(root, 'dist/tearbar-agent.tgz');

/** The folder that holds the guest's `vmlinuz`, `initrd` and `disk.img`. It is built once. */
export async function guestImage(): Promise<string> {
  await installPackages([
    ...['qemu-system-x86', 'qemu-utils', 'socat'],
    ...['mmdebstrap', 'e2fsprogs', 'kmod', 'systemd'],
  ]);
  const manifest = await run('tar', ['-xzOf', AGENT, 'package/package.json']);
  const { dependencies } = JSON.parse(manifest) as { dependencies: object };
  return cached('guest', [await recipe(), dependencies, process.version], async (folder) => {
    await fillNpmCache(folder);
    await aptGet('update');
    const npm = await realpath((await run('sh', ['-c', 'command -v npm'])).trim());
    await runAsRoot('sh', [
      join(SOURCES, 'build.sh'),
      folder,
      process.execPath,
      join(npm, '../..'),
    ]);
  });
}

/** The text of every file that goes into the guest. */
async function recipe(): Promise<string[]> {
  const names = (await readdir(SOURCES, { recursive: true })).filter((name) => !/\.ts$/.test(name));
  return Promise.all(
    names.sort().map((name) => readFile(join(SOURCES, name), 'utf8').catch(() => name)),
  );
}

/** Installs the agent once on the host, so that the guest's npm finds all that it asks for. */
async function fillNpmCache(folder: string): Promise<void> {
  const prefix = join(folder, 'scratch');
  await run('npm', [
    ...['install', '--prefix', prefix, '--cache', join(folder, 'npm-cache')],
    ...['--ignore-scripts', '--no-audit', '--no-fund', AGENT],
  ]);
  await rm(prefix, { recursive: true });
  const registry = (await run('npm', ['config', 'get', 'registry'])).trim();
  await writeFile(
    join(folder, 'npmrc'),
    `offline=true\ncache=/var/cache/npm\nregistry=${registry}\n`,
  );
}
