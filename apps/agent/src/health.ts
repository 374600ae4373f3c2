import type { PrinterStatus } from '@tearbar/protocol';
import { version } from '@tearbar/runtime';
import type { JournalFile } from './journal/journal-file';

/** How a running agent is doing. The doctor reads this, and leaves its printers and its login alone. */
export interface Health {
  pid: number;
  /** After an update from afar, the doctor on the box may be of another. */
  version?: string;
  connected: boolean;
  printers: PrinterStatus[];
}

export const readHealth = (disk: Pick<JournalFile, 'get'>): Health | undefined =>
  disk.get(['health']);

/** Adds it to the next commit, if it has changed. Printing a ticket is no change. */
export function noteHealth(disk: JournalFile, connected: boolean, statuses: PrinterStatus[]): void {
  const before = readHealth(disk);
  const printers = statuses.map((status): PrinterStatus =>
    status.state === 'printing' ? { ...status, state: 'idle' } : status,
  );
  const health = { pid: process.pid, version, connected, printers };
  if (JSON.stringify(health) !== JSON.stringify(before)) disk.defer([['health'], health]);
}
