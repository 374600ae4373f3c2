import { renameSync } from 'node:fs';
import { isWindows } from './windows';

const HELD = ['EPERM', 'EACCES', 'EBUSY'];
const [TRIES, PAUSE_MS] = [40, 50];

/**
 * Windows refuses to rename or replace a file that is open, and virus scanners open each new file
 * for a moment. This blocks for up to two seconds while that lasts.
 */
export function renameFile(from: string, to: string): void {
  for (let tries = 1; ; tries++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (!isWindows || !HELD.includes(code) || tries === TRIES) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}
