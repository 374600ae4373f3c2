/** Release 0.1.0's real programs, built from git history, for tests of old and new side by side. */
import { execFile, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, realpath, rename, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { hashOf } from '@tearbar/runtime';
import { root } from './paths';

const COMMIT = '456ed4c';

const run = promisify(execFile);
let built: Promise<string> | undefined;

/** Whether `suite` has to be skipped because this checkout has no history. It then says so. */
export function lacksFirstRelease(suite: string): boolean {
  const { status } = spawnSync('git', ['cat-file', '-e', `${COMMIT}^{commit}`], { cwd: root });
  if (status === 0) return false;
  process.stderr.write(`SKIPPED: "${suite}" needs commit ${COMMIT}: git fetch --unshallow\n`);
  return true;
}

/** The script of one of its programs. The first call on a machine builds them. */
export async function firstRelease(name: 'tearbar' | 'tearbar-agent'): Promise<string> {
  return join(await (built ??= build()), 'bin', `${name}.js`);
}

async function build(): Promise<string> {
  const packages = await realpath(join(root, 'node_modules'));
  const folder = join(tmpdir(), `tearbar-${COMMIT}-${hashOf(packages).slice(0, 12)}`);
  if (existsSync(folder)) return folder;

  // It is built beside its place and then moved, since several test files may start at once.
  const draft = await mkdtemp(`${folder}-`);
  try {
    const archive = join(draft, 'sources.tar');
    await run('git', ['archive', '--output', archive, COMMIT], { cwd: root });
    await run('tar', ['-xf', archive], { cwd: draft });
    await symlink(packages, join(draft, 'node_modules'));
    await run(process.execPath, ['scripts/build.js', '--quick'], { cwd: draft });
    await rename(draft, folder).catch((error: unknown) => {
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return folder;
}
