import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { idBytes, IN, INTERFACES, PACKET_BYTES, type UsbInterface, word } from './descriptors';
import type { UsbPrinter } from './usb-printer';
import { type Packet, type Send, speakUsbredir, Status, Type } from './usbredir';

const FULL_SPEED = 1;
const [CONTROL, NO_ENDPOINT] = [0, 255];

/** One of the guest's USB sockets. What is plugged into it stays there through a power cut. */
export class UsbSocket {
  printer: UsbPrinter | undefined;
  /** Set while QEMU is there. */
  private send: Send | undefined;
  private readonly server = createServer({ noDelay: true }, (socket) => {
    const send = speakUsbredir(socket, (packet) => {
      if (packet.type !== Type.hello) return this.take(packet, send);
      this.send = send;
      if (this.printer) this.plug(this.printer);
    });
    socket.on('error', () => undefined);
    socket.on('close', () => {
      if (this.send !== send) return;
      this.send = undefined;
      this.printer?.connect();
    });
  });

  /** `name` is the kernel's, such as `1-2`. */
  private constructor(readonly name: string) {}

  static async open(name: string): Promise<UsbSocket> {
    const socket = new UsbSocket(name);
    await once(socket.server.listen(0, '127.0.0.1'), 'listening');
    return socket;
  }

  /** The loopback port to which QEMU connects. */
  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  plug(printer: UsbPrinter): void {
    this.printer = printer;
    printer.connect(this.send);
    const interfaces = INTERFACES[printer.identity.kind];
    this.send?.(Type.interfaces, 0n, interfaceTable(interfaces));
    this.send?.(Type.endpoints, 0n, endpointTable(interfaces));
    this.send?.(Type.connect, 0n, [FULL_SPEED, 0, 0, 0, ...idBytes(printer.identity)]);
  }

  unplug(): void {
    if (this.printer) this.send?.(Type.disconnect, 0n, []);
    this.printer?.connect();
    this.printer = undefined;
  }

  close(): void {
    this.server.close();
  }

  /** Every device here has one configuration, with no alternate settings and no interrupts to tell of. */
  private take(packet: Packet, send: Send): void {
    const { type, id, body } = packet;
    switch (type) {
      case Type.setConfiguration:
      case Type.getConfiguration:
        return send(Type.configuration, id, [Status.success, 1]);
      case Type.setAlternate:
      case Type.getAlternate:
        return send(Type.alternate, id, [Status.success, body.readUInt8(0), 0]);
      case Type.startInterrupts:
      case Type.stopInterrupts:
        return send(Type.interrupts, id, [Status.success, body.readUInt8(0)]);
      default:
        this.printer?.take(packet);
    }
  }
}

/** usbredir's tables are columns of 32 rows. */
const column = <T>(valueAt: (row: number) => T): T[] =>
  Array.from({ length: 32 }, (_, row) => valueAt(row));

const interfaceTable = (interfaces: UsbInterface[]): number[] => [
  ...[interfaces.length, 0, 0, 0],
  ...column((row) => row),
  ...[0, 1, 2].flatMap((part) => column((row) => interfaces[row]?.classes[part] ?? 0)),
];

function endpointTable(interfaces: UsbInterface[]): number[] {
  const all = interfaces.flatMap(({ endpoints }, owner) =>
    endpoints.map((each) => ({ ...each, owner })),
  );
  // Sixteen that write, and then sixteen that read.
  const rows = column((row) =>
    row % 16 === 0
      ? { type: CONTROL, owner: 0 }
      : all.find(({ address }) => address === (row < 16 ? row : IN | (row - 16))),
  );
  return [
    ...rows.map((row) => row?.type ?? NO_ENDPOINT),
    ...column(() => 255), // intervals
    ...rows.map((row) => row?.owner ?? 0),
    ...rows.flatMap(() => word(PACKET_BYTES)),
  ];
}
