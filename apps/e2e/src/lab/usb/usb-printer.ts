import { Duplex } from 'node:stream';
import type { VirtualPrinter } from '@tearbar/emulator';
import { descriptorOf, ieee1284Id, IN, PACKET_BYTES, type UsbIdentity, word } from './descriptors';
import { type Packet, type Send, Status, Type } from './usbredir';

const GET_DESCRIPTOR = 0x80_06;
/** Requests that read, by their type and number, with answers that never change. */
const FIXED_ANSWERS: Record<number, number[]> = {
  0x80_00: [1, 0], // GET_STATUS: self-powered
  0xa1_00: ieee1284Id(), // GET_DEVICE_ID
  0xa1_01: [0x18], // GET_PORT_STATUS: selected, and no error
};
/** What stands before the data of a control or a bulk packet. */
const HEAD_BYTES = 10;
const DATA_ENDPOINT = 1;

interface Transfer {
  id: bigint;
  endpoint: number;
  length: number;
  /** Of a write, what the printer has not taken yet. */
  rest: Buffer;
}

/** A virtual printer's USB interface. A transfer ends only when the printer has taken or said something. */
export class UsbPrinter {
  private send: Send | undefined;
  private transfers: Transfer[] = [];
  private replies = Buffer.alloc(0);
  private lastRead: { id: bigint; data: Buffer } | undefined;
  private hasRoom = false;
  private stalled = false;
  private readonly cable = new Duplex({
    highWaterMark: PACKET_BYTES,
    read: () => {
      this.hasRoom = true;
      setImmediate(() => this.flow());
    },
    write: (chunk: Buffer, _encoding, done) => {
      if (this.send) this.replies = Buffer.concat([this.replies, chunk]);
      this.flow();
      done();
    },
  });

  constructor(
    readonly identity: UsbIdentity,
    readonly device: VirtualPrinter,
  ) {
    device.attach(this.cable);
  }

  /** Stalled, it takes no bytes at all. */
  setStalled(on: boolean): void {
    this.stalled = on;
    this.flow();
  }

  /** Begins anew on a bus, or without one when it is unplugged. */
  connect(send?: Send): void {
    [this.send, this.transfers, this.replies] = [send, [], Buffer.alloc(0)];
  }

  take({ type, id, body }: Packet): void {
    if (type === Type.control) return this.control(id, body);
    if (type === Type.cancel) return this.cancel(id);
    if (type !== Type.bulk) return;
    if (this.lastRead?.id === id) this.lastRead = undefined;
    const length = body.readUInt16LE(2) + body.readUInt16LE(8) * 0x10000;
    this.transfers.push({
      id,
      endpoint: body.readUInt8(0),
      length,
      rest: body.subarray(HEAD_BYTES),
    });
    this.flow();
  }

  private control(id: bigint, body: Buffer): void {
    const request = body.readUInt16LE(1);
    const head = Buffer.from(body.subarray(0, HEAD_BYTES));
    head[3] = Status.success;
    if (!(body.readUInt8(2) & IN)) return this.send?.(Type.control, id, head);

    const answer =
      request === GET_DESCRIPTOR
        ? descriptorOf(this.identity, body.readUInt8(5), body.readUInt8(4))
        : FIXED_ANSWERS[request];
    const data = answer?.slice(0, body.readUInt16LE(8)) ?? [];
    if (!answer) head[3] = Status.stall;
    head.writeUInt16LE(data.length, 8);
    this.send?.(Type.control, id, [...head, ...data]);
  }

  private cancel(id: bigint): void {
    const transfer = this.transfers.find((each) => each.id === id);
    if (transfer) return this.finish(transfer, Status.cancelled, 0);
    // QEMU drops an answer that crosses its cancel. On a real bus it would never have left the printer.
    if (this.lastRead?.id === id) this.replies = Buffer.concat([this.lastRead.data, this.replies]);
  }

  private flow(): void {
    for (let read; this.replies.length > 0 && (read = this.next(IN | DATA_ENDPOINT));) {
      const data = this.replies.subarray(0, read.length);
      this.replies = this.replies.subarray(data.length);
      this.lastRead = { id: read.id, data };
      this.finish(read, Status.success, data.length, data);
    }
    for (let write; this.hasRoom && !this.stalled && (write = this.next(DATA_ENDPOINT));) {
      const piece = write.rest.subarray(0, PACKET_BYTES);
      write.rest = write.rest.subarray(piece.length);
      if (write.rest.length === 0) this.finish(write, Status.success, write.length);
      if (piece.length === 0) continue;
      this.hasRoom = false;
      this.cable.push(piece);
    }
  }

  private next(endpoint: number): Transfer | undefined {
    return this.transfers.find((each) => each.endpoint === endpoint);
  }

  private finish(
    transfer: Transfer,
    status: number,
    length: number,
    data: Iterable<number> = [],
  ): void {
    this.transfers = this.transfers.filter((each) => each !== transfer);
    const noStream = [0, 0, 0, 0];
    const head = [transfer.endpoint, status, ...word(length), ...noStream, ...word(length >> 16)];
    this.send?.(Type.bulk, transfer.id, [...head, ...data]);
  }
}
