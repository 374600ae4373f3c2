/** Windows goes to sleep unless it is told not to, and then prints nothing. */
import { execFile } from 'node:child_process';
import { windowsProgram } from '@tearbar/runtime';
import { type Finding, ok, warn } from './finding';

const QUERY = ['/query', 'SCHEME_CURRENT', 'SUB_SLEEP', 'STANDBYIDLE'];
const QUERY_MS = 10_000;

export function checkSleep(): Promise<Finding | undefined> {
  return new Promise((resolve) => {
    const options = { timeout: QUERY_MS, windowsHide: true };
    execFile(windowsProgram('powercfg'), QUERY, options, (error, stdout) =>
      resolve(error ? undefined : diagnoseSleep(stdout)),
    );
  });
}

/** The text is in the user's language. Its last two numbers are the seconds on mains and on battery. */
export function diagnoseSleep(powercfg: string): Finding | undefined {
  const seconds = Number(powercfg.match(/\b0x[\da-f]{8}\b/gi)?.at(-2));
  if (Number.isNaN(seconds)) return undefined;
  if (seconds === 0) return ok('Windows stays awake while it is plugged in.');
  return warn(
    `Windows goes to sleep when it has been idle for ${Math.ceil(seconds / 60)} min, and then nothing prints.`,
    'Keep it awake with: powercfg /change standby-timeout-ac 0',
  );
}
