import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import {
  agentOf,
  type DownMessage,
  readUp,
  topics,
  type UpMessage,
  writeDown,
} from '@tearbar/protocol';
import { type Log, Outage, within } from '@tearbar/runtime';
import { connect, type MqttClient } from 'mqtt';

const RECONNECT_MS = 500;
const ACKNOWLEDGE_MS = 10_000;

/** The server's own connection to the broker, through which it talks to every agent. */
export class BrokerClient {
  /** When the present connection began, by `performance.now()`. */
  connectedAt: number | undefined;
  private readonly client: MqttClient;

  constructor(
    url: string,
    private readonly log: Log,
    /** Whether the broker can deal agents' messages out among several trackers. Aedes cannot. */
    private readonly shares = false,
    tls?: ConnectionOptions,
  ) {
    const outage = new Outage(log, 'The connection to the broker');
    this.client = connect(url, {
      ...(tls as object),
      protocolVersion: 4,
      clientId: `tearbar-${randomUUID()}`,
      keepalive: 15,
      reconnectPeriod: RECONNECT_MS,
      reconnectOnConnackError: true,
      resubscribe: false,
    })
      .on('error', (error) => outage.failed(error))
      .on('close', () => (this.connectedAt = undefined))
      .on('connect', () => {
        (this.client.stream as Partial<Socket>).setNoDelay?.(true);
        this.connectedAt = performance.now();
        outage.over();
      });
  }

  /** Waits a moment for the first connection, and goes on without it. */
  async waitForConnection(): Promise<void> {
    if (this.client.connected) return;
    await within(2000, new Promise((resolve) => this.client.once('connect', resolve)));
  }

  /** Dropped while the broker is away: whatever matters is repeated until an agent answers. */
  send(agent: string, message: DownMessage): void {
    if (!this.client.connected) return;
    this.client.publish(topics.down(agent), writeDown(message), { qos: 1 }, () => undefined);
  }

  /** The same, and resolves when the broker has the message, or has had its time. */
  async sendAndWait(agent: string, message: DownMessage): Promise<void> {
    if (!this.client.connected) return;
    const sent = this.client.publishAsync(topics.down(agent), writeDown(message), { qos: 1 });
    await within(
      ACKNOWLEDGE_MS,
      sent.catch(() => undefined),
    );
  }

  /** Hears every agent. */
  listen(onMessage: (agent: string, message: UpMessage) => void): void {
    const filter = this.shares ? `$share/tracker/${topics.everyUp}` : topics.everyUp;
    const outage = new Outage(this.log, "Subscribing to agents' messages");
    // A new Mosquitto refuses until an API process has given the server its role.
    const subscribe = (): void =>
      void this.client.subscribe(filter, { qos: 1 }, (error) => {
        if (!error) return outage.over();
        if (!this.client.connected) return;
        outage.failed(error);
        setTimeout(() => this.client.connected && subscribe(), RECONNECT_MS).unref();
      });
    this.client.on('connect', subscribe).on('message', (topic, payload) => {
      const agent = agentOf(topic);
      if (agent === undefined) return;
      const read = readUp(payload);
      if ('message' in read) onMessage(agent, read.message);
      else this.log.warn({ agent }, `Ignored a message from an agent: ${read.fault}.`);
    });
    if (this.client.connected) subscribe();
  }

  async close(): Promise<void> {
    await this.client.endAsync(true);
  }
}
