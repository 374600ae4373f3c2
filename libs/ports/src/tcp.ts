import { once } from 'node:events';
import { connect } from 'node:net';
import { promisify } from 'node:util';
import { within } from '@tearbar/runtime';
import { PortState, type Port, type PortListener } from './port';

const CONNECT_MS = 5000;
const CLOSE_MS = 1000;
/** Keep-alive probes notice a printer that lost power while nothing was being sent. */
const KEEP_ALIVE_MS = 5000;

/** The printer has ended the connection in good order, as some network cards do when it sits idle. */
export class HangUpError extends Error {
  constructor() {
    super('The printer closed the connection');
  }
}

export async function openTcp(
  { host, port }: { host: string; port: number },
  listener: PortListener,
): Promise<Port> {
  const socket = connect({ host, port, noDelay: true });
  if (!(await within(CONNECT_MS, once(socket, 'connect')))) {
    socket.destroy();
    throw new Error(`No answer from ${host}:${port}`);
  }
  const state = new PortState(listener);
  const closed = new Promise((resolve) => socket.once('close', resolve));
  const send = promisify<Uint8Array>(socket.write.bind(socket));
  socket
    .setKeepAlive(true, KEEP_ALIVE_MS)
    .on('data', (bytes) => state.receive(bytes))
    .on('error', (error) => state.lose(error))
    .on('end', () => state.lose(new HangUpError()));

  return {
    write: (bytes) => state.write(() => send(bytes)),
    close: () =>
      state.close(async () => {
        // A reset could discard bytes that were written but that the printer has not read yet.
        socket.end();
        await within(CLOSE_MS, closed);
        socket.destroy();
      }),
  };
}
