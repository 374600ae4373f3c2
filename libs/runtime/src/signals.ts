import { isWindows } from './windows';

/**
 * Resolves at the first Ctrl-C, SIGTERM or SIGHUP. Later ones are swallowed: under `npm start`
 * one Ctrl-C arrives twice, from the terminal and again from npm.
 */
export function untilSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
    if (!isWindows) return;
    // Windows has no SIGTERM. A parent asks its child to stop by closing the channel between them.
    for (const event of ['SIGBREAK', 'disconnect']) process.on(event, () => resolve());
    process.channel?.unref();
  });
}
