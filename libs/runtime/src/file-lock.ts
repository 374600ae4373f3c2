import { spawnSync } from 'node:child_process';
import { chownSync, closeSync, constants, existsSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isWindows } from './windows';

/** What `flock -n` exits with when another process holds the lock. */
const HELD = 1;
/** libuv's flag for a file that Windows shares with nobody. Node has no name for it. */
const UV_FS_O_EXLOCK = 0x1000_0000;

/**
 * Takes the kernel's lock on a file, which holds between containers. Returns the descriptor that
 * holds it, or nothing if another has it. The lock lasts until that descriptor is closed, here and
 * in every process that has inherited it, so it never outlives its holders.
 *
 * Node has no call for this, so the `flock` program locks our descriptor and exits. Every Linux has
 * that program. Where it is missing, the descriptor holds no lock. On Windows the opening is the lock.
 */
export function lockFile(path: string): number | undefined {
  if (isWindows) return openExclusively(path);
  const isNew = !existsSync(path);
  const descriptor = openSync(path, 'a', 0o600);
  if (isNew) giveToOwnerOf(dirname(path), path);
  const { status, error } = spawnSync('flock', ['-n', '3'], {
    stdio: ['ignore', 'ignore', 'ignore', descriptor],
    env: { PATH: `/usr/bin:/bin:${process.env.PATH}` },
  });
  const failed = error && (error as NodeJS.ErrnoException).code !== 'ENOENT';
  if (status !== HELD && !failed) return descriptor;
  closeSync(descriptor);
  if (failed) throw new Error(`${path} could not be locked: ${error.message}`);
  return undefined;
}

function openExclusively(path: string): number | undefined {
  try {
    return openSync(path, constants.O_RDWR | constants.O_CREAT | UV_FS_O_EXLOCK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EBUSY') return undefined;
    throw error;
  }
}

/** A file that root makes in a service's folder would otherwise be closed to the service. */
export function giveToOwnerOf(folder: string, path: string): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(folder);
  try {
    if (statSync(path).uid !== uid) chownSync(path, uid, gid);
  } catch {
    // In a container, root may lack the right. The file then stays its own.
  }
}
