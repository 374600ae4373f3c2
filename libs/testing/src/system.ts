import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Whether `suite` has to be skipped for want of a system program. It then says so, and how to
 * install the program. Under CI a missing program is a failure.
 */
export function lacks(program: string, suite: string, debianPackage = program): boolean {
  try {
    execFileSync('sh', ['-c', 'PATH=$PATH:/usr/sbin; command -v "$0"', program]);
    return false;
  } catch {
    const message = `"${suite}" needs ${program}: sudo apt-get install ${debianPackage}`;
    if (process.env.TEARBAR_NO_SKIPS) throw new Error(message);
    process.stderr.write(`SKIPPED: ${message}\n`);
    return true;
  }
}

export const scratchFolder = (): string => mkdtempSync(join(tmpdir(), 'tearbar-test-'));
