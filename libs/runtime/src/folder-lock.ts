import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, realpath, rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Creates `folder` if needed and keeps every other Tearbar process out of it, until the returned
 * function is called. The lock is a local socket that serves nothing: unlike a lock file, the
 * kernel frees it the moment its owner dies.
 */
export async function lockFolder(folder: string, mode = 0o700): Promise<() => void> {
  await mkdir(folder, { recursive: true, mode });
  const hash = createHash('sha256').update(await realpath(folder));
  const address = await socketAddress(`tearbar-${hash.digest('hex').slice(0, 24)}`);
  const lock = createServer((socket) => socket.destroy()).unref();
  try {
    await once(lock.listen(address), 'listening');
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw cause;
    const advice = 'Stop it, or choose another folder with --data.';
    throw new Error(`Another Tearbar process is using ${folder}. ${advice}`, { cause });
  }
  return () => void lock.close();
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
