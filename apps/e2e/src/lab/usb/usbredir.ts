/** The framing of usbredir, by which QEMU hands a USB device's traffic to another program. */
import type { Socket } from 'node:net';

export const Type = {
  hello: 0,
  connect: 1,
  disconnect: 2,
  interfaces: 4,
  endpoints: 5,
  setConfiguration: 6,
  getConfiguration: 7,
  configuration: 8,
  setAlternate: 9,
  getAlternate: 10,
  alternate: 11,
  startInterrupts: 15,
  stopInterrupts: 16,
  interrupts: 17,
  cancel: 21,
  control: 100,
  bulk: 101,
} as const;

export const Status = { success: 0, cancelled: 1, stall: 4 } as const;

export interface Packet {
  type: number;
  /** An answer has the id of its request. */
  id: bigint;
  body: Buffer;
}

export type Send = (type: number, id: bigint, body: ArrayLike<number>) => void;

/** Device versions, packet sizes, 64-bit ids and 32-bit lengths, which QEMU's xHCI demands. */
const CAPABILITIES = 0b0111_0010;
/** The hello comes before the capabilities are known, and so has a 32-bit id. */
const headerBytes = (type: number): number => (type === Type.hello ? 12 : 16);

/** Greets QEMU, and passes on each packet from it. */
export function speakUsbredir(socket: Socket, onPacket: (packet: Packet) => void): Send {
  let unread = Buffer.alloc(0);
  socket.on('data', (chunk: Buffer) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= 16) {
      const type = unread.readUInt32LE(0);
      const end = headerBytes(type) + unread.readUInt32LE(4);
      if (unread.length < end) return;
      const packet = {
        type,
        id: unread.readBigUInt64LE(8),
        body: unread.subarray(headerBytes(type), end),
      };
      unread = unread.subarray(end);
      onPacket(packet);
    }
  });

  const send: Send = (type, id, body) => {
    const header = Buffer.alloc(16);
    header.writeUInt32LE(type, 0);
    header.writeUInt32LE(body.length, 4);
    header.writeBigUInt64LE(id, 8);
    socket.write(Buffer.concat([header.subarray(0, headerBytes(type)), Uint8Array.from(body)]));
  };
  const hello = Buffer.alloc(68);
  hello.write('tearbar');
  hello.writeUInt32LE(CAPABILITIES, 64);
  send(Type.hello, 0n, hello);
  return send;
}
