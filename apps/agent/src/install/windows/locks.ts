/**
 * How an install and the supervisor know of each other, since Windows has no signals. Each holds a
 * file in the data folder. A lock ends with its process, so an install that is broken off cannot
 * leave the agent stopped.
 */
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';

export const supervisorLock = (data: string): string => join(data, 'supervisor.lock');
export const installLock = (data: string): string => join(data, 'install.lock');

export function isHeld(lock: string): boolean {
  try {
    closeSync(openSync(lock, 'r'));
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EBUSY';
  }
}
