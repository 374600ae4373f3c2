import { win32 } from 'node:path';

export const isWindows = process.platform === 'win32';

/** One of Windows' own programs. By its bare name, Windows would look in the current folder first. */
export const windowsProgram = (name: string): string =>
  win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', `${name}.exe`);
