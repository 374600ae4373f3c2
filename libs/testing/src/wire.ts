import { EventEmitter, once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { pause } from '@tearbar/runtime';

/** What one TCP packet carries on Ethernet. */
const PACKET_BYTES = 1448;
/** Timers fire late. The line may catch up on this much, so that its rate holds. */
const CATCH_UP_MS = 25;

export interface Shape {
  /** In each direction, for all connections together. */
  bytesPerSecond: number;
  /** In each direction, so a round trip takes twice this. */
  delayMs: number;
}

/** `down` is towards whoever connected. */
type Direction = 'down' | 'up';

/** A store's internet: a loopback proxy to a local port, which a test can slow, stall or cut. */
export class Wire {
  /** What it has carried, less the headers of TCP and IP. */
  readonly bytes = { down: 0, up: 0 };
  packets = 0;
  connections = 0;
  private isCut = false;
  private stalled: Direction[] = [];
  private shaped: Shape | undefined;
  private readonly freeAt = { down: 0, up: 0 };
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private readonly sockets = new Set<Socket>();
  private readonly forgotten = new WeakSet<Socket>();
  private readonly server = createServer({ noDelay: true }, (near) => {
    if (this.isCut) return void near.destroy();
    const far = connect({ host: '127.0.0.1', port: this.target, noDelay: true });
    this.connections++;
    void this.carry(near, far, 'up');
    void this.carry(far, near, 'down');
  });

  private constructor(private readonly target: number) {}

  static async to(port: number): Promise<Wire> {
    const wire = new Wire(port);
    await once(wire.server.listen(0, '127.0.0.1'), 'listening');
    return wire;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  /** Without a shape, it is as fast as loopback again. */
  shape(shape?: Shape): void {
    this.shaped = shape;
  }

  /** Nothing passes until `mend`, not even a close, and nothing is lost. */
  stall(only?: Direction): void {
    this.stalled = only ? [only] : ['down', 'up'];
  }

  /** As a router does: the present connections go silent for good, and new ones work. */
  forget(): void {
    for (const socket of this.sockets) this.forgotten.add(socket);
  }

  /** Closes every connection, and refuses new ones until `mend`. */
  cut(): void {
    for (const socket of this.sockets) socket.destroy();
    this.sockets.clear();
    this.isCut = true;
    this.changes.emit('change');
  }

  mend(): void {
    [this.isCut, this.stalled] = [false, []];
    this.changes.emit('change');
  }

  close(): void {
    this.cut();
    this.server.close();
  }

  private async carry(from: Socket, to: Socket, direction: Direction): Promise<void> {
    this.sockets.add(from.on('error', () => undefined));
    let arrived: Promise<unknown> = Promise.resolve();
    try {
      for await (const chunk of from as AsyncIterable<Buffer>) {
        for (let at = 0; at < chunk.length && !to.destroyed;) {
          await this.whileHeld(from, direction);
          const { shaped } = this;
          const part = chunk.subarray(at, shaped && at + PACKET_BYTES);
          at += part.length;
          if (shaped) await this.transmit(part.length, direction, shaped);
          this.bytes[direction] += part.length;
          this.packets += Math.ceil(part.length / PACKET_BYTES);
          const delayed = Promise.all([arrived, shaped && pause(shaped.delayMs)]);
          arrived = delayed.then(() => new Promise((written) => to.write(part, written)));
          if (!shaped || to.writableNeedDrain) await arrived;
        }
      }
    } catch {
      // A reset ends the connection as a close does.
    }
    await arrived;
    await this.whileHeld(from, direction);
    this.sockets.delete(from);
    to.destroy();
  }

  private async whileHeld(socket: Socket, direction: Direction): Promise<void> {
    const isHeld = (): boolean => this.stalled.includes(direction) || this.forgotten.has(socket);
    while (this.sockets.has(socket) && isHeld()) {
      await once(this.changes, 'change');
    }
  }

  private async transmit(bytes: number, direction: Direction, shape: Shape): Promise<void> {
    const now = performance.now();
    const start = Math.max(now - CATCH_UP_MS, this.freeAt[direction]);
    this.freeAt[direction] = start + (bytes * 1000) / shape.bytesPerSecond;
    if (this.freeAt[direction] > now) await pause(this.freeAt[direction] - now);
  }
}
