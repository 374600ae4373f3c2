import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/**
 * A managed service's name, which a failover points at another server. New connections go to
 * `target`, a loopback port, and those that are open stay where they are.
 */
export class MovingAddress {
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: '127.0.0.1', port: this.target, noDelay: true });
    this.join(near, far);
    this.join(far, near);
  });

  private constructor(public target: number) {}

  static async to(port: number): Promise<MovingAddress> {
    const address = new MovingAddress(port);
    await once(address.server.listen(0, '127.0.0.1'), 'listening');
    return address;
  }

  /** `url`, by way of this address. */
  inFrontOf(url: string): string {
    const { port } = this.server.address() as AddressInfo;
    return Object.assign(new URL(url), { port }).href;
  }

  /** The open connections carry nothing more, and are never closed, as when a firewall forgets them. */
  forget(): void {
    for (const socket of this.sockets) socket.unpipe().pause();
  }

  close(): void {
    for (const socket of this.sockets) socket.destroy();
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
