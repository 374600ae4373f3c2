import type { Socket } from 'node:net';
import { type DownMessage, readDown, topics, type UpMessage } from '@tearbar/protocol';
import { type Log, within } from '@tearbar/runtime';
import { connect, type IClientOptions, type MqttClient } from 'mqtt';
import type { Identity } from '../enrolment';
import { trusting } from '../http';

/** The broker sends the last will after one and a half times this much silence. */
const KEEP_ALIVE_SECONDS = 15;
const CONNECT_MS = 10_000;
const GOODBYE_MS = 1000;

/** Logs in at the broker, once. */
export function dial(identity: Identity, will?: IClientOptions['will']): MqttClient {
  const { mqtt, password } = identity;
  const client = connect(mqtt.url, {
    protocolVersion: 4,
    clientId: mqtt.username,
    username: mqtt.username,
    password,
    ca: trusting(identity),
    keepalive: KEEP_ALIVE_SECONDS,
    connectTimeout: CONNECT_MS,
    reconnectPeriod: 0,
    // The cache is a buffer for each of the 65,536 numbers that a packet can hold.
    writeCache: false,
    will,
  });
  (client.stream as Partial<Socket>).setNoDelay?.(true);
  return client;
}

export interface ConnectionListener {
  onReady(): void;
  onMessage(message: DownMessage): void;
}

/** One MQTT connection with a clean state. It never reconnects: the next has a will of its own. */
export class Connection {
  /** Resolves with the cause when the connection is over. */
  readonly ended: Promise<Error>;
  private readonly client: MqttClient;
  private readonly goodbye: string;

  constructor(
    private readonly identity: Identity,
    session: string,
    listener: ConnectionListener,
    log: Log,
  ) {
    const { agent } = identity;
    this.goodbye = JSON.stringify({ type: 'goodbye', session } satisfies UpMessage);
    const will = { topic: topics.up(agent), payload: this.goodbye, qos: 1, retain: false } as const;
    const client = (this.client = dial(identity, will));

    this.ended = new Promise<Error>((resolve) => {
      client.on('error', resolve).on('close', () => resolve(new Error('The broker hung up')));
      client.once('connect', () => {
        client.subscribe(topics.down(agent), { qos: 1 }, (error) =>
          error ? resolve(error) : listener.onReady(),
        );
      });
    }).finally(() => client.end(true));

    client.on('message', (_topic, payload) => {
      const read = readDown(payload);
      if ('message' in read) listener.onMessage(read.message);
      else log.warn(`Ignored a message from the server: ${read.fault}.`);
    });
  }

  /** Whatever matters is repeated until it is answered, so a failure here needs no handling. */
  send(message: UpMessage): void {
    if (!this.client.connected) return;
    const topic = topics.up(this.identity.agent);
    this.client.publish(topic, JSON.stringify(message), { qos: 1 }, () => undefined);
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
    await this.ended;
  }
}
