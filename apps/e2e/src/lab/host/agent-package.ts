import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Api } from '../../harness';
import { run } from './run';

/** Installs the server's package of the agent, with the binaries that npm picks for `platform`. */
export async function installAgentPackage(
  api: Api,
  folder: string,
  platform: { os: string; cpu: string },
  npmFlags: string[] = [],
): Promise<string> {
  const tarball = `${folder}.tgz`;
  await writeFile(tarball, await api.get('/agent/tearbar-agent.tgz'));
  await run('npm', [
    ...['install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund'],
    ...[`--os=${platform.os}`, `--cpu=${platform.cpu}`, '--libc=glibc', '--prefer-offline'],
    ...npmFlags,
    tarball,
  ]);
  return join(folder, 'node_modules/tearbar-agent/bin/tearbar-agent.js');
}
