import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { type Log, messageOf, pause } from '@tearbar/runtime';
import { AppConnection } from './app-connection';
import type { RemotePrinter } from './remote-printer';
import type { Spool } from './spool';

const MOST_CONNECTIONS = 500;
/** Of the jobs that are arriving on all connections together. */
const MOST_HELD_BYTES = 64 * 2 ** 20;
const REBIND_MS = 1000;

export interface Address {
  host: string;
  port: number;
}

/**
 * Serves all its connections at once, so that a till that stays connected keeps nobody out. When it
 * can take no more it gives up the port: many apps notice no failure but a refused connection.
 */
export class Listener {
  private readonly connections = new Set<AppConnection>();
  private readonly server = createServer(
    { allowHalfOpen: true, noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 },
    (socket) => this.serve(socket),
  );
  private isOpen = true;
  private isStopping = false;

  constructor(
    private address: Address,
    private readonly spool: Spool,
    private readonly printer: RemotePrinter,
    private readonly log: Log,
  ) {}

  /** Gives the address with its port, which the system chooses if it was 0. */
  async start(): Promise<Address> {
    await once(this.server.listen(this.address), 'listening');
    const { address: host, port } = this.server.address() as AddressInfo;
    this.address = { host, port };
    this.server.on('error', (error) => {
      this.log.error(`Listening failed; trying again: ${messageOf(error)}`);
      this.isOpen = this.server.listening;
      setTimeout(() => this.adjust(), REBIND_MS).unref();
    });
    this.spool.on('change', () => this.adjust());
    this.adjust();
    return this.address;
  }

  /** Lets the jobs that are arriving end, until `deadline` aborts. */
  async stop(deadline: AbortSignal): Promise<void> {
    this.isStopping = true;
    this.server.close();
    do await pause(20);
    while (!deadline.aborted && [...this.connections].some(({ isSafe }) => !isSafe));
    for (const connection of this.connections) connection.stop();
  }

  private serve(socket: Socket): void {
    const log = this.log.child({ from: socket.remoteAddress });
    const connection = new AppConnection(socket, this.spool, this.printer, log);
    this.connections.add(connection);
    socket.on('data', () => this.limitMemory());
    socket.on('end', () => this.adjust());
    socket.on('close', () => {
      this.connections.delete(connection);
      this.adjust();
    });
    this.adjust();
  }

  private limitMemory(): void {
    const all = [...this.connections];
    if (all.reduce((sum, { heldBytes }) => sum + heldBytes, 0) <= MOST_HELD_BYTES) return;
    const largest = all.reduce((most, each) => (each.heldBytes > most.heldBytes ? each : most));
    this.connections.delete(largest);
    largest.refuse(`Over ${MOST_HELD_BYTES / 2 ** 20} MiB of jobs were arriving at once.`);
  }

  private adjust(): void {
    if (this.isStopping) return;
    for (const connection of this.connections) {
      if (!this.spool.isFull) connection.resume();
      if (this.connections.size < MOST_CONNECTIONS || !connection.hasEnded || !connection.isSafe)
        continue;
      this.connections.delete(connection);
      connection.close();
    }
    const cause =
      (this.spool.isFull && 'the spool is full') ||
      (this.connections.size >= MOST_CONNECTIONS && `${MOST_CONNECTIONS} are open`);
    if (this.isOpen === !cause) return;
    this.isOpen = !cause;
    if (cause) {
      this.log.warn(`Connections are refused while ${cause}.`);
      this.server.close();
    } else {
      this.log.info('Connections are taken again.');
      this.server.listen(this.address);
    }
  }
}
