import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A store's internet: a loopback proxy to a local port, which a test can cut. */
export class Wire {
  private up = true;
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, (near) => {
    if (!this.up) return void near.destroy();
    const far = connect({ host: '127.0.0.1', port: this.target, noDelay: true });
    this.join(near, far);
    this.join(far, near);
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

  cut(): void {
    this.up = false;
    for (const socket of this.sockets) socket.destroy();
  }

  mend(): void {
    this.up = true;
  }

  close(): void {
    this.cut();
    this.server.close();
  }

  private join(from: Socket, to: Socket): void {
    this.sockets.add(from);
    from.on('error', () => undefined).pipe(to);
    from.on('close', () => {
      this.sockets.delete(from);
      to.destroy();
    });
  }
}
