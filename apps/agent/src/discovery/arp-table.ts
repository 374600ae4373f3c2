import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

const TABLE = '/proc/net/arp';
/** The flag of an entry whose device has answered. */
const COMPLETE = 0x2;

/** The hardware address of each IPv4 address that this box has talked to of late. Linux only. */
export async function readArpTable(hostRoot = '/'): Promise<Map<string, string>> {
  const table = await readFile(join(hostRoot, TABLE), 'utf8')
    .catch(() => readFile(TABLE, 'utf8'))
    .catch(() => '');
  const rows = table.split('\n').map((row) => row.trim().split(/\s+/));
  return new Map(
    rows
      .filter(([, , flags]) => Number(flags) & COMPLETE)
      .map(([address = '', , , hardware = '']) => [address, hardware.toLowerCase()]),
  );
}
