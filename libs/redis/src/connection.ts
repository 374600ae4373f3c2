import { type Log, messageOf, Outage, pause } from '@tearbar/runtime';
import { readAddress, type RedisAddress } from './address';
import { type ClientOptions, createClient, type RedisClient } from './client';
import { discoverTopology, RedisSetupError, type Topology } from './topology';

const RECONNECT_MS = 1000;
/** A server that owes an answer for this long is given up, as when its host has vanished. */
const SILENCE_MS = 5000;
/** The same, for a client that blocks for up to 10 seconds. */
const BLOCKED_SILENCE_MS = 15_000;

const keepTrying = (attempt: number): number => Math.min(attempt * 100, RECONNECT_MS);

/** A process's connections to Redis: one server, a primary under Sentinel, or a cluster. */
export class RedisConnection {
  /**
   * The client that the process shares, which exists once Redis has said what kind it is. It
   * reconnects by itself, and meanwhile its commands fail at once rather than pile up.
   */
  readonly client: Promise<RedisClient>;
  private setClient!: (client: RedisClient) => void;
  private found?: { topology: Topology; client: RedisClient };
  private fault: unknown;
  private leftReplicaAt = -Infinity;
  private readonly outage: Outage;
  private readonly closing = new AbortController();

  private constructor(
    private readonly address: RedisAddress,
    log: Log,
  ) {
    this.outage = new Outage(log, 'The connection to Redis');
    this.client = new Promise((resolve) => (this.setClient = resolve));
  }

  /** Fails if the URL can never work. A Redis that is only away is looked for in the background. */
  static async open(url: string, log: Log): Promise<RedisConnection> {
    const connection = new RedisConnection(readAddress(url), log);
    try {
      await connection.discover();
    } catch (error) {
      if (error instanceof RedisSetupError) throw error;
      void connection.keepLooking(error);
    }
    return connection;
  }

  /** The shared client if it is connected. Otherwise this throws the reason why it is not. */
  ready(): RedisClient {
    if (this.found?.client.status === 'ready') return this.found.client;
    throw this.fault ?? new Error('Redis is not connected.');
  }

  /** A client to subscribe on, once `client` has resolved. The caller disconnects it. */
  newSubscriber(): RedisClient {
    const options = { enableOfflineQueue: false, socketTimeout: SILENCE_MS };
    return this.newClient({ ...options, retryStrategy: keepTrying });
  }

  /** A client for blocking commands, which ends with its first connection. The caller disconnects it. */
  newBlockingClient(): RedisClient {
    this.ready();
    const options = { enableOfflineQueue: true, socketTimeout: BLOCKED_SILENCE_MS };
    return this.newClient({ ...options, maxRetriesPerRequest: null, retryStrategy: () => null });
  }

  close(): void {
    this.closing.abort();
    this.found?.client.disconnect();
  }

  private newClient(options: ClientOptions): RedisClient {
    if (!this.found) throw new Error('Redis has not answered yet.');
    return createClient(this.address, this.found.topology, options).on('error', () => undefined);
  }

  private async keepLooking(firstError: unknown): Promise<void> {
    this.failed(firstError);
    const { signal } = this.closing;
    while (!this.found && !signal.aborted) {
      await pause(RECONNECT_MS, signal);
      if (!signal.aborted) await this.discover().catch((error: unknown) => this.failed(error));
    }
  }

  private async discover(): Promise<void> {
    const topology = await discoverTopology(this.address);
    if (this.closing.signal.aborted) return;
    const client = createClient(this.address, topology, {
      enableOfflineQueue: false,
      socketTimeout: SILENCE_MS,
      retryStrategy: keepTrying,
      reconnectOnError: (error) => this.shouldLeave(error),
    });
    client.on('error', (error: unknown) => this.failed(error));
    client.on('ready', () => {
      this.fault = undefined;
      this.outage.over();
    });
    this.found = { topology, client };
    this.setClient(client);
    // So that the first tasks and health checks of a process find it connected.
    await new Promise((resolve) => {
      client.once('ready', resolve).once('close', resolve);
      setTimeout(resolve, RECONNECT_MS).unref();
    });
  }

  /** A primary that became a replica keeps its clients, though its address may have moved on. */
  private shouldLeave(error: Error): boolean {
    if (!/\bREADONLY\b/.test(messageOf(error))) return false;
    if (performance.now() - this.leftReplicaAt < RECONNECT_MS) return false;
    this.leftReplicaAt = performance.now();
    this.fault = error;
    return true;
  }

  private failed(error: unknown): void {
    this.fault = error;
    this.outage.failed(error);
  }
}
