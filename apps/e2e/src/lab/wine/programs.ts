/** Windows' builds of Node and PowerShell, from conda-forge. */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { cached } from '../host/cache';
import { run } from '../host/run';

const NODE_VERSION = '22.22.2';
const POWERSHELL_VERSION = '7.5.4';

async function windowsPackage(name: string, version: string): Promise<string> {
  const folder = await cached(`windows-${name}`, version, async (to) => {
    await run('micromamba', ['--version']).catch(() => {
      throw new Error(
        `The run under Wine gets Windows' ${name} from conda-forge, with micromamba. Install micromamba (https://mamba.readthedocs.io), put it on the PATH, and run this again.`,
      );
    });
    await run('micromamba', [
      ...['create', '--yes', '--quiet', '--prefix', join(to, name), '--platform', 'win-64'],
      ...['--no-deps', '--override-channels', '--channel', 'conda-forge', `${name}=${version}`],
    ]);
  });
  return join(folder, name);
}

export const windowsNode = (): Promise<string> => windowsPackage('nodejs', NODE_VERSION);

export const windowsPowerShell = async (): Promise<string> =>
  join(await windowsPackage('powershell', POWERSHELL_VERSION), 'powershell/pwsh.exe');

export interface NodeMirror {
  url: string;
  close(): void;
}

/** Serves that Node on loopback, laid out and packed as on nodejs.org. */
export async function serveNode(): Promise<NodeMirror> {
  const [folder, name] = [await windowsNode(), `node-v${NODE_VERSION}-win-x64`];
  const files: Record<string, Uint8Array> = {};
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files[`${name}/${relative(folder, path)}`] = await readFile(path);
  }
  const zip = zipSync(files, { level: 0 });
  const sum = createHash('sha256').update(zip).digest('hex');
  const answers: Record<string, string | Uint8Array> = {
    '/latest-v22.x/SHASUMS256.txt': `${'0'.repeat(64)}  ${name}.7z\n${sum}  ${name}.zip\n`,
    [`/latest-v22.x/${name}.zip`]: zip,
  };
  const server = createServer(({ url = '' }, response) =>
    response.writeHead(url in answers ? 200 : 404).end(answers[url]),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, close: () => server.close() };
}
