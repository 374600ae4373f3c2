import type { ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { type DownMessage, readDown, topics, type UpMessage } from '@tearbar/protocol';
import { type Log, within } from '@tearbar/runtime';
import { connect, type IClientOptions, type MqttClient } from 'mqtt';
import type { Identity } from '../enrolment';
import { trustedAuthorities } from '../http';

/** Either side gives the connection up after one and a half times this much silence. */
const KEEP_ALIVE_SECONDS = 15;
/** Longer than from one heartbeat to the next, so that an agent at work sends no pings. */
const PING_MS = 13_000;
const CONNECT_MS = 20_000;
const GOODBYE_MS = 1000;

/** Logs in at the broker, once. */
export function dial(identity: Identity, more?: IClientOptions): MqttClient {
  const { mqtt, password } = identity;
  const client = connect(mqtt.url, {
    protocolVersion: 4,
    clientId: mqtt.username,
    username: mqtt.username,
    password,
    ca: trustedAuthorities(identity),
    keepalive: KEEP_ALIVE_SECONDS,
    connectTimeout: CONNECT_MS,
    reconnectPeriod: 0,
    // The cache is a buffer for each of the 65,536 numbers that a packet can hold.
    writeCache: false,
    ...more,
  });
  (client.stream as Partial<Socket>).setNoDelay?.(true);
  return client;
}

/** The way to the server. Whatever matters is repeated until it is answered. */
export interface Sender {
  /** Until the server has welcomed the agent, messages are dropped. */
  readonly connected: boolean;
  send(message: UpMessage): void;
  /** Whether a message of this type is still on the line, so that a repeat would only add to it. */
  isSending(type: UpMessage['type']): boolean;
}

export interface ConnectionListener {
  onReady(): void;
  onMessage(message: DownMessage): void;
}

/** One MQTT connection with a clean state. It never reconnects: the next has a will of its own. */
export class BrokerConnection {
  /** Resolves with the cause when the connection is over. */
  readonly ended: Promise<Error>;
  private readonly client: MqttClient;
  private readonly goodbye: string;
  private readonly unacknowledged: UpMessage['type'][] = [];
  /** The socket under a WebSocket, which hides how much of a message has arrived. */
  private socket: Socket | undefined;
  private bytesRead = 0;
  private sentAt = performance.now();

  constructor(
    private readonly identity: Identity,
    session: string,
    listener: ConnectionListener,
    log: Log,
  ) {
    const { agent } = identity;
    this.goodbye = JSON.stringify({ type: 'goodbye', session } satisfies UpMessage);
    const will = { topic: topics.up(agent), payload: this.goodbye, qos: 1, retain: false } as const;
    const finishRequest = (request: ClientRequest): void =>
      void request.once('socket', (socket) => (this.socket = socket)).end();
    const client = (this.client = dial(identity, { will, wsOptions: { finishRequest } }));

    this.ended = new Promise<Error>((resolve) => {
      client.on('error', resolve).on('close', () => resolve(new Error('The broker hung up')));
      client.once('connect', () => {
        client.subscribe(topics.down(agent), { qos: 1 }, (error) =>
          error ? resolve(error) : listener.onReady(),
        );
      });
    }).finally(() => client.end(true));

    client.on('packetsend', () => (this.sentAt = performance.now()));
    client.on('message', (_topic, payload) => {
      const read = readDown(payload);
      if ('message' in read) listener.onMessage(read.message);
      else log.warn(`Ignored a message from the server: ${read.fault}.`);
    });
  }

  send(message: UpMessage): void {
    const { client, unacknowledged } = this;
    if (!client.connected) return;
    unacknowledged.push(message.type);
    client.publish(topics.up(this.identity.agent), JSON.stringify(message), { qos: 1 }, () =>
      unacknowledged.splice(unacknowledged.indexOf(message.type), 1),
    );
  }

  isSending(type: UpMessage['type']): boolean {
    return this.unacknowledged.includes(type);
  }

  /**
   * Called about once a second. MQTT.js counts only acknowledgements as signs of life, and on a
   * slow line those wait behind whatever else is arriving. Here any byte counts.
   */
  keepAlive(): void {
    const { client } = this;
    if (!client.connected) return;
    const { bytesRead = 0 } = this.socket ?? (client.stream as Partial<Socket>);
    if (bytesRead > this.bytesRead) client.reschedulePing();
    this.bytesRead = bytesRead;
    if (performance.now() - this.sentAt >= PING_MS) client.sendPing();
  }

  async close(): Promise<void> {
    if (this.client.connected) {
      const sent = this.client.publishAsync(topics.up(this.identity.agent), this.goodbye, {
        qos: 1,
      });
      await within(
        GOODBYE_MS,
        sent.catch(() => undefined),
      );
    }
    this.client.stream.destroy();
    this.socket?.destroy();
    await this.ended;
  }
}
