import { randomInt } from 'node:crypto';
import { freePort } from '@tearbar/runtime';

/** Each of the runner's workers has a range of its own, below the one that the server picks from. */
const PORTS = 300;
const LOWEST = 10_000 + (Number(process.env.VITEST_POOL_ID ?? 0) % 16) * PORTS;
let turn = randomInt(PORTS);

/** A loopback port that no other test takes, also while its program is starting or down. */
export async function sparePort(): Promise<number> {
  for (let tries = 0; tries < PORTS; tries++) {
    const port = await freePort(LOWEST + (++turn % PORTS)).catch(() => undefined);
    if (port !== undefined) return port;
  }
  throw new Error(`The ${PORTS} ports from ${LOWEST} on are all taken.`);
}
