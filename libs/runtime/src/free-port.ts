import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

/** A loopback port for a program that cannot choose one itself. Rejects if `wanted` is taken. */
export async function freePort(wanted = 0): Promise<number> {
  const server = createServer().listen(wanted, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
