import { type Connection, msPerByteOf } from '@tearbar/protocol';
import { isWindows, pause } from '@tearbar/runtime';

const [XON, XOFF] = [0x11, 0x13];
/**
 * How long one piece takes on the line, and how often a busy printer is looked at. Windows' timers
 * tick every 15.6 ms, so a piece of 10 ms would leave the line idle for a third of the time.
 */
const PIECE_MS = isWindows ? 29 : 10;
/** A printer that says "busy" still has room for more than this. */
const LONGEST_PIECE = 128;

interface SerialDevice {
  write(bytes: Buffer): Promise<void>;
  get(): Promise<{ dsr: boolean }>;
}

export interface FlowControl {
  /** What the printer sent, less the bytes that were flow control. */
  read(bytes: Uint8Array): Uint8Array;
  /** Writes while the printer is ready, never far ahead of the line. */
  write(bytes: Uint8Array, signal: AbortSignal): Promise<void>;
}

/**
 * The handshakes that are not left to the kernel. Linux has none on DSR. Its XON/XOFF would also
 * hold back the status requests that tell why a printer has stopped, and the one that restarts it.
 */
export function flowControlOf(
  connection: Extract<Connection, { kind: 'serial' }>,
  device: SerialDevice,
): FlowControl | undefined {
  const { flow } = connection;
  if (flow !== 'xonxoff' && flow !== 'dsrdtr') return undefined;
  const msPerByte = msPerByteOf(connection);
  const pieceLength = Math.min(LONGEST_PIECE, Math.ceil(PIECE_MS / msPerByte));
  let lastSignal = XON;

  const isReady = async (): Promise<boolean> => {
    if (flow === 'xonxoff') return lastSignal === XON;
    // A port with no modem lines, such as a pseudo-terminal, holds writes back by itself.
    return (await device.get().catch(() => ({ dsr: true }))).dsr;
  };

  return {
    read(bytes) {
      if (flow !== 'xonxoff') return bytes;
      lastSignal = bytes.findLast(isSignal) ?? lastSignal;
      return bytes.filter((byte) => !isSignal(byte));
    },
    async write(bytes, signal) {
      for (let at = 0; at < bytes.length; at += pieceLength) {
        while (!signal.aborted && !(await isReady())) await pause(PIECE_MS);
        signal.throwIfAborted();
        const piece = Buffer.from(bytes.subarray(at, at + pieceLength));
        await Promise.all([device.write(piece), pause(Math.ceil(piece.length * msPerByte))]);
      }
    },
  };
}

const isSignal = (byte: number): boolean => byte === XON || byte === XOFF;
