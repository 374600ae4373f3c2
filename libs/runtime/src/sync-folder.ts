import { closeSync, fsyncSync, openSync } from 'node:fs';

/** A new or renamed file survives a power cut only once its folder has been synced as well. */
export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(folder, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
