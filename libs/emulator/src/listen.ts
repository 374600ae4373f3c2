import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { promisify } from 'node:util';
import { isStar } from '@tearbar/profiles';
import type { VirtualPrinter } from './virtual-printer';

interface Listener {
  /** Where it listens, with the port that it was given if it asked for any. */
  address: string;
  close(): Promise<void>;
}

export interface ListenOptions {
  /** Seconds of quiet after which a TCP connection is dropped, as some network cards do. */
  idleTimeout?: number;
}

const RAW_PRINT_PORT = 9100;
const DEFAULT_BAUD = 38400;
/** Connections that may wait for their turn. */
const MAX_WAITING = 16;
const REBIND_MS = 100;
/** A host's hang-up may be read only after its next connection, which is then no second one. */
const HANG_UP_MS = 50;

async function listenTcp(
  printer: VirtualPrinter,
  url: URL,
  { idleTimeout }: ListenOptions,
): Promise<Listener> {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  /** The first is being served. */
  const sockets: Socket[] = [];

  const serve = (socket: Socket): void => {
    if (idleTimeout) socket.setTimeout(idleTimeout * 1000, () => socket.destroy());
    printer.attach(socket);
  };
  const server = createServer({ pauseOnConnect: true, noDelay: true }, (socket) => {
    socket.on('error', () => socket.destroy());
    if (sockets.length === 0 || !isStar(printer.profile)) return admit(socket);
    // Star's card has no queue. It resets a second connection.
    setTimeout(() => (open && !sockets[0] ? admit(socket) : socket.resetAndDestroy()), HANG_UP_MS);
  });
  const admit = (socket: Socket): void => {
    socket.on('close', () => {
      const index = sockets.indexOf(socket);
      if (index >= 0) sockets.splice(index, 1);
      if (index === 0 && sockets[0]) serve(sockets[0]);
    });
    if (sockets.push(socket) === 1) serve(socket);
  };
  server.maxConnections = 1 + MAX_WAITING;
  await once(server.listen(url.port ? Number(url.port) : RAW_PRINT_PORT, host), 'listening');
  const { port } = server.address() as AddressInfo;

  // The port is really given up while the printer is away, so that connections are refused.
  let open = true;
  let closed = false;
  const follow = (): void => {
    const wanted = printer.reachable && !closed;
    if (wanted === open) return;
    open = wanted;
    if (wanted) return void server.listen(port, host);
    server.close();
    for (const socket of sockets.splice(0)) {
      // A socket that is already ending cannot be reset.
      if (socket.writableEnded) socket.destroy();
      else socket.resetAndDestroy();
    }
  };
  server.on('error', () => {
    open = server.listening;
    setTimeout(follow, REBIND_MS).unref();
  });
  printer.on('change', follow);
  follow();

  return {
    address: `tcp://${url.hostname}:${port}`,
    async close() {
      const gone = open ? once(server, 'close') : undefined;
      closed = true;
      printer.off('change', follow);
      follow();
      await gone;
    },
  };
}

async function listenSerial(printer: VirtualPrinter, url: URL): Promise<Listener> {
  const baudRate = Number(url.searchParams.get('baud') ?? DEFAULT_BAUD);
  const flow = url.searchParams.get('flow') ?? 'none';
  if (!Number.isInteger(baudRate) || baudRate <= 0) throw new Error('baud must be a whole number');
  if (!['none', 'rtscts', 'xonxoff', 'dsrdtr'].includes(flow)) {
    throw new Error('flow must be none, rtscts, xonxoff or dsrdtr');
  }
  const { SerialPort } = await import('serialport');
  const path = decodeURIComponent(url.host + url.pathname);
  // XON and XOFF are the printer's to send; the driver would also eat them out of picture data.
  const port = new SerialPort({
    path,
    baudRate,
    rtscts: flow === 'rtscts',
    autoOpen: false,
    highWaterMark: 1024,
  });
  await promisify(port.open).call(port);
  printer.attach(port, {
    serial: true,
    baud: baudRate,
    xonxoff: flow === 'xonxoff',
    handshake: flow === 'rtscts' || flow === 'dsrdtr',
  });
  return {
    address: url.href,
    async close() {
      if (port.isOpen) await new Promise((resolve) => port.close(resolve));
    },
  };
}

/** Puts a printer on `tcp://HOST:PORT` or `serial:///DEVICE?baud=38400&flow=xonxoff`. */
export async function listen(
  printer: VirtualPrinter,
  address: string,
  options: ListenOptions = {},
): Promise<Listener> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  try {
    if (url?.protocol === 'tcp:' && url.hostname) return await listenTcp(printer, url, options);
    if (url?.protocol === 'serial:') return await listenSerial(printer, url);
    throw new Error('the address must be like tcp://127.0.0.1:9100 or serial:///dev/ttyS0');
  } catch (cause) {
    throw new Error(`Cannot listen on ${address}: ${(cause as Error).message}.`, { cause });
  }
}
