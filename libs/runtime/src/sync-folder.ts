import { closeSync, fsyncSync, openSync } from 'node:fs';
import { isWindows } from './windows';

/** A new or renamed file survives a power cut only once its folder has been synced as well. */
export function syncFolder(folder: string): void {
  try {
    // Windows flushes only what is open for writing.
    const descriptor = openSync(folder, isWindows ? 'r+' : 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    // NTFS can flush a folder, but not every file system of Windows can.
    if (!isWindows) throw error;
  }
}
