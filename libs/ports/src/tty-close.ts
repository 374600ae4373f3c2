import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { repeat, within } from '@tearbar/runtime';

/** A shell ignores WINCH until it has set its trap, so that signal cannot come too early. */
const CLOSE_LAST = 'trap : WINCH TERM; read _; exec 3>&-';
const INTERRUPT_MS = 50;

/**
 * Closes a Linux serial port, whose unsent bytes get `graceMs` to leave.
 *
 * The last close of a port waits half a minute for such bytes, and `tcdrain` waits for ever. USB
 * drivers cannot flush them. Only a signal ends either wait, and Node sends none to its own
 * threads. So a shell holds the port while this process lets go, and does the last close.
 */
export async function closeTty(
  port: { fd: number | null; close(): Promise<void> },
  graceMs: number,
): Promise<void> {
  const shell = spawn('/bin/sh', ['-c', CLOSE_LAST], {
    stdio: ['pipe', 'ignore', 'ignore', port.fd],
  });
  // Where no shell starts, the close below is the last one.
  const closed = once(shell, 'exit').catch(() => []);
  await port.close().catch(() => undefined);
  shell.stdin?.destroy();
  if (await within(graceMs, closed)) return;
  const interrupting = repeat(INTERRUPT_MS, async () => void shell.kill('SIGWINCH'));
  await closed;
  await interrupting.stop();
}
