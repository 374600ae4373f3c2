import type { EventEmitter } from 'node:events';
import { readFile, stat } from 'node:fs/promises';
import type { Connection } from '@tearbar/protocol';
import { isWindows, within } from '@tearbar/runtime';
import { assertCharacterDevice } from './character-device';
import { comPortError } from './com-ports';
import { flowControlOf } from './flow-control';
import { PortState, type Port, type PortListener } from './port';
import { closeTty } from './tty-close';

/** The kernel's buffer for one port, at ten bits to a byte. */
const BUFFER_BITS = 4096 * 10;

export async function openSerial(
  connection: Extract<Connection, { kind: 'serial' }>,
  listener: PortListener,
): Promise<Port> {
  const { path, baud, flow, parity = 'none' } = connection;
  if (!isWindows) {
    assertCharacterDevice(path, await stat(path));
    if (await isLocked(path)) throw new Error(`${path} is in use by another program`);
  }
  const { SerialPort } = await import('serialport');
  const port = await SerialPort.binding
    .open({ path, baudRate: baud, parity, rtscts: flow === 'rtscts' })
    .catch((error: unknown) => {
      throw isWindows ? comPortError(path, error) : error;
    });
  // Linux raises both lines. Windows would leave RTS low, which some cables show the printer as "busy".
  if (isWindows && flow !== 'rtscts')
    await port.set({ dtr: true, rts: true }).catch(() => undefined);
  const flowControl = flowControlOf(connection, port);

  const state = new PortState(listener);
  if ('poller' in port) {
    watchAllEvents(port.poller);
    // A read that meets an unplugged adapter gets no bytes and no error, for ever.
    port.poller.once('disconnect', () => state.lose(new Error(`${path} was unplugged`)));
  }
  const read = async (): Promise<void> => {
    while (state.open) {
      const { buffer, bytesRead } = await port.read(Buffer.alloc(256), 0, 256);
      const bytes = buffer.subarray(0, bytesRead);
      state.receive(flowControl?.read(bytes) ?? bytes);
    }
  };
  read().catch((error: Error) => state.lose(error));

  const drainMs = 1000 * (1 + BUFFER_BITS / baud);
  let writing = false;
  let isStuck = false;
  return {
    write: (bytes, { urgent = false } = {}) =>
      state.write(async () => {
        writing = true;
        if (flowControl && !urgent) await flowControl.write(bytes, state.signal);
        else await port.write(Buffer.from(bytes));
        writing = false;
      }),
    isSending: async () => {
      isStuck = state.open && 'poller' in port && !(await becomesWritable(port.poller, drainMs));
      return !isStuck;
    },
    close: () =>
      state.close(async () => {
        const graceMs = writing || isStuck ? 0 : drainMs;
        const flush = (): Promise<void> => port.flush().catch(() => undefined);
        if (process.platform === 'linux') {
          if (graceMs === 0) await flush();
          return closeTty(port, graceMs);
        }
        const drain = (): Promise<boolean> =>
          port.drain().then(
            () => true,
            () => false,
          );
        if (graceMs === 0 || !(await within(graceMs, drain()))) await flush();
        await port.close().catch(() => undefined);
      }),
  };
}

/** A port is writable while the kernel holds under 256 bytes for it, and a `ttyACM` while it holds none. */
function becomesWritable(poller: EventEmitter, ms: number): Promise<boolean> {
  return new Promise((resolve) => {
    const settle = (writable: boolean): void => {
      clearTimeout(timer);
      poller.off('writable', onWritable);
      resolve(writable);
    };
    const onWritable = (): void => settle(true);
    // An event that came while the process was busy is read before the time counts as up.
    const timer = setTimeout(() => setImmediate(settle, false), ms);
    poller.once('writable', onWritable);
  });
}

/** serialport changes a line's flow control before it tries the lock, which would upset the holder. */
async function isLocked(path: string): Promise<boolean> {
  const locks = await readFile('/proc/locks', 'utf8').catch(() => '');
  if (!locks.includes('FLOCK')) return false;
  const { dev, ino } = await stat(path);
  // The list names a file by the major and minor number of its file system, and its inode.
  const numbers = [(dev >> 8) & 0xfff, (dev & 0xff) | ((dev >> 12) & 0xfff00)];
  const file = [...numbers.map((each) => each.toString(16).padStart(2, '0')), ino].join(':');
  return new RegExp(`FLOCK .* ${file} `).test(locks);
}

const [READABLE, WRITABLE, DISCONNECT] = [0b001, 0b010, 0b100];

/**
 * serialport's poller watches only for the event that was asked for last. A write held up by flow
 * control would leave the printer's status unread, and a status would leave that write stuck.
 */
function watchAllEvents(poller: EventEmitter & { poll(events?: number): void }): void {
  const poll = poller.poll.bind(poller);
  const awaited = (name: string, event: number): number => (poller.listenerCount(name) ? event : 0);
  poller.poll = (events = 0) =>
    poll(events | DISCONNECT | awaited('readable', READABLE) | awaited('writable', WRITABLE));
}
