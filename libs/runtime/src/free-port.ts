import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** Below those that systems give to outgoing connections, one of which could take it meanwhile. */
const [LOWEST, HIGHEST] = [15_000, 32_000];
const TRIES = 50;

/** A loopback port for a program that cannot choose one itself. Rejects if `wanted` is taken. */
export async function freePort(wanted?: number): Promise<number> {
  for (let tries = 1; ; tries++) {
    const port = wanted ?? randomInt(LOWEST, HIGHEST);
    const server = createServer().listen(port, '127.0.0.1');
    try {
      await once(server, 'listening');
      await once(server.close(), 'close');
      return port;
    } catch (error) {
      if (wanted !== undefined || tries === TRIES) throw error;
    }
  }
}
