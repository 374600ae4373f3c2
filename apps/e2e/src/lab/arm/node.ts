/** Debian's Node for another processor, run by qemu-user. It needs neither root nor binfmt_misc. */
import { mkdir, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cached } from '../host/cache';
import { run } from '../host/run';

export interface Processor {
  /** Its name in Debian, and in Node. */
  debian: string;
  node: string;
  /** The emulator, with the core of a Raspberry Pi. */
  qemu: string;
}

export const PROCESSORS: Processor[] = [
  { debian: 'arm64', node: 'arm64', qemu: 'qemu-aarch64 -cpu cortex-a53' },
  { debian: 'armhf', node: 'arm', qemu: 'qemu-arm -cpu cortex-a7' },
];

/** The Node of Debian 12 is too old for the agent. */
const SUITE = 'trixie';

/** That suite, from the mirror that the host uses. */
async function aptSource(): Promise<string> {
  const query = ['indextargets', '--no-release-info', '--format', '$(REPO_URI)', 'Component: main'];
  const mirror = (await run('apt-get', query)).split('\n').find((uri) => /\/debian\/?$/.test(uri));
  if (!mirror) throw new Error("None of apt's sources on this machine is a mirror of Debian.");
  return `deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] ${mirror} ${SUITE} main\n`;
}

/** The host's own settings stay, such as its proxy. Its lists, packages and hooks are left alone. */
const aptSettings = (state: string, architecture: string): string => `
  #clear APT::Architectures;
  #clear APT::Update::Post-Invoke;
  #clear APT::Update::Post-Invoke-Success;
  APT { Architecture "${architecture}"; Architectures "${architecture}"; Install-Recommends "false"; };
  APT::Update::Error-Mode "any";
  APT::Sandbox::User "root";
  Acquire { Languages "none"; Retries "3"; };
  Dir::Etc { SourceList "${state}/sources.list"; SourceParts "-"; PreferencesParts "-"; };
  Dir::State "${state}" { Lists "lists"; Status "/dev/null"; };
  Dir::Cache "${state}" { Archives "archives"; PkgCache "packages.bin"; };
  Debug::NoLocking "true";`;

/** The agent starts its own Node to check its journal, and that has to be emulated as well. */
const starter = ({ qemu }: Processor): string => `#!/bin/sh
root=$(dirname "$0")
export EMULATED_NODE="$0"
exec ${qemu} -L "$root" "$root/usr/bin/node" --require "$root/exec-path.cjs" "$@"
`;

/** Gives a program that takes Node's arguments. */
export async function emulatedNode(processor: Processor): Promise<string> {
  const root = await cached(`node-${processor.debian}`, [SUITE, starter(processor)], async (to) => {
    await unpackNode(processor.debian, to);
    await writeFile(join(to, 'exec-path.cjs'), 'process.execPath = process.env.EMULATED_NODE;\n');
    await writeFile(join(to, 'node'), starter(processor), { mode: 0o755 });
  });
  return join(root, 'node');
}

async function unpackNode(architecture: string, root: string): Promise<void> {
  const state = join(root, 'apt');
  const [settings, archives] = [join(state, 'apt.conf'), join(state, 'archives')];
  for (const folder of ['lists', 'archives']) {
    await mkdir(join(state, folder, 'partial'), { recursive: true });
  }
  await writeFile(join(state, 'sources.list'), await aptSource());
  await writeFile(settings, aptSettings(state, architecture));
  await run('apt-get', ['-c', settings, 'update']);
  await run('apt-get', ['-c', settings, 'install', '--download-only', '--yes', 'nodejs']);
  for (const name of (await readdir(archives)).filter((each) => each.endsWith('.deb'))) {
    await run('dpkg-deb', ['--extract', join(archives, name), root]);
  }
  await symlink('usr/lib', join(root, 'lib'));
  await rm(state, { recursive: true });
}
