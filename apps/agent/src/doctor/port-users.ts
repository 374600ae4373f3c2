import { readdir, readFile, readlink } from 'node:fs/promises';

export interface PortUser {
  file: string;
  pid: number;
  name: string;
}

/** The programs that have a device file open. Only root sees those of other users. */
export async function listPortUsers(): Promise<PortUser[]> {
  const portUsers: PortUser[] = [];
  const pids = (await readdir('/proc').catch(() => [])).filter((name) => /^\d+$/.test(name));
  for (const pid of pids) {
    const descriptors = await readdir(`/proc/${pid}/fd`).catch(() => []);
    const files = await Promise.all(
      descriptors.map((fd) => readlink(`/proc/${pid}/fd/${fd}`).catch(() => '')),
    );
    const name = (await readFile(`/proc/${pid}/comm`, 'utf8').catch(() => '')).trim();
    for (const file of new Set(files)) {
      // socat keeps a pseudo-terminal open in order to be its cable.
      if (name === 'socat' && file.startsWith('/dev/pts/')) continue;
      if (file.startsWith('/dev/')) portUsers.push({ file, pid: Number(pid), name });
    }
  }
  return portUsers;
}
