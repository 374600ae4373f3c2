import type { Stats } from 'node:fs';

/** A printer's path comes from the server, which must not be able to write to the store's files. */
export function assertCharacterDevice(path: string, stats: Stats): void {
  if (!stats.isCharacterDevice()) throw new Error(`${path} is not a character device`);
}
