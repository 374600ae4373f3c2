import { closeSync, openSync, writeSync } from 'node:fs';

/** Changes a file in place, as a failing memory card does. */
export function overwrite(path: string, offset: number, bytes: Uint8Array): void {
  const file = openSync(path, 'r+');
  writeSync(file, bytes, 0, bytes.length, offset);
  closeSync(file);
}
