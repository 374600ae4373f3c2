import { readFile, statfs } from 'node:fs/promises';
import * as os from 'node:os';
import { type Facts, MOST_ADDRESSES } from '@tearbar/protocol';
import type { Identity } from '../enrolment';
import type { JournalFile } from '../journal/journal-file';
import type { LineRecord } from '../server/line-record';

export async function gatherFacts(
  { server, mqtt }: Identity,
  line: LineRecord,
  { folder, failing }: Pick<JournalFile, 'folder' | 'failing'>,
): Promise<Facts> {
  const { blocks, bavail, bsize } = await statfs(folder);
  return {
    system: {
      hostname: os.hostname(),
      platform: process.platform,
      os: await systemName(),
      kernel: os.release(),
      processor: process.arch,
      node: process.versions.node,
      memoryBytes: os.totalmem(),
      freeMemoryBytes: os.freemem(),
      agentMemoryBytes: process.memoryUsage.rss(),
      upSeconds: Math.round(os.uptime()),
      agentUpSeconds: Math.round(process.uptime()),
    },
    disk: { bytes: blocks * bsize, freeBytes: bavail * bsize, writable: !failing },
    clock: { aheadSeconds: Math.round(line.clockAheadMs / 1000) },
    line: {
      server: withoutLogin(server),
      broker: withoutLogin(mqtt.url),
      addresses: ownAddresses(),
      ...line.facts(),
    },
  };
}

async function systemName(): Promise<string> {
  const release = await readFile('/etc/os-release', 'utf8').catch(() => '');
  return /^PRETTY_NAME="?([^"\n]+)/m.exec(release)?.[1] ?? os.version();
}

const withoutLogin = (url: string): string => url.replace(/\/\/[^/]*@/, '//');

const ownAddresses = (): string[] =>
  Object.entries(os.networkInterfaces())
    .flatMap(([name, addresses = []]) =>
      addresses
        .filter(({ internal, scopeid }) => !internal && !scopeid)
        .map(({ address }) => `${address} (${name})`),
    )
    .slice(0, MOST_ADDRESSES);
