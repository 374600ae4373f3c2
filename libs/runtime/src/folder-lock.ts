import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync } from 'node:fs';
import { mkdir, realpath, rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lockFile } from './file-lock';

/** On such a disk the lock file cannot be made, and the doctor must still be able to say so. */
const UNWRITABLE = ['EROFS', 'ENOSPC', 'EDQUOT'];

export const folderInUse = (folder: string): Error =>
  new Error(
    `Another Tearbar process is using ${folder}. Stop it, or choose another folder with --data.`,
  );

/**
 * Creates `folder` if needed and keeps every other Tearbar process out of it, until the returned
 * function is called. It takes two locks, and the kernel frees both the moment their owner dies.
 * The one on a file holds between containers. The other is a local socket that serves nothing,
 * which is the lock that release 0.1.0 takes, and that works on every system.
 */
export async function lockFolder(folder: string, mode = 0o700): Promise<() => void> {
  await mkdir(folder, { recursive: true, mode });
  const hash = createHash('sha256').update(await realpath(folder));
  const address = await socketAddress(`tearbar-${hash.digest('hex').slice(0, 24)}`);
  const socket = createServer((peer) => peer.destroy()).unref();
  let descriptor: number | undefined;
  const unlock = (): void => {
    socket.close();
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
  try {
    await once(socket.listen(address), 'listening');
    descriptor = lockFile(join(folder, 'lock'));
    if (descriptor === undefined) throw folderInUse(folder);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (socket.listening && UNWRITABLE.includes(code)) return unlock;
    unlock();
    throw code === 'EADDRINUSE' ? folderInUse(folder) : error;
  }
  return unlock;
}

async function socketAddress(name: string): Promise<string> {
  if (process.platform === 'linux') return `\0${name}`;
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  // Elsewhere a socket is a file, which outlives a killed owner.
  const path = join(tmpdir(), name);
  const probe = connect(path);
  await once(probe, 'connect').catch(() => rm(path, { force: true }));
  probe.destroy();
  return path;
}
