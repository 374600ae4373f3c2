import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { connect, type MqttClient } from 'mqtt';

const CONTROL = '$CONTROL/dynamic-security/v1';
const RECONNECT_MS = 500;
const ANSWER_MS = 30_000;

export interface Command {
  command: string;
  [field: string]: unknown;
}

export interface Answer<Data> {
  error?: string;
  data?: Data;
  correlationData?: string;
}

/** The control topic of Mosquitto's dynamic security plugin, as calls that have answers. */
export class DynamicSecurity {
  private readonly client: MqttClient;
  private readonly waiting = new Map<string, (outcome: Answer<never>[] | Error) => void>();
  private subscribed = false;

  constructor(url: string, events: { onReady(): void; onError(error: Error): void }) {
    this.client = connect(url, {
      protocolVersion: 4,
      clientId: `tearbar-${randomUUID()}`,
      keepalive: 30,
      reconnectPeriod: RECONNECT_MS,
      reconnectOnConnackError: true,
      resubscribe: false,
    })
      .on('error', events.onError)
      .on('message', (_topic, payload) => this.receive(payload))
      .on('close', () => {
        this.subscribed = false;
        for (const settle of this.waiting.values()) settle(new Error('The broker hung up'));
      })
      .on('connect', () => {
        (this.client.stream as Partial<Socket>).setNoDelay?.(true);
        this.client.subscribe(`${CONTROL}/response`, (error) => {
          this.subscribed = !error;
          if (error) events.onError(new Error("MQTT_URL's user may not manage dynamic security"));
          else events.onReady();
        });
      });
  }

  get ready(): boolean {
    return this.subscribed;
  }

  /** One answer for each command. A command that fails does not stop those after it. */
  async run<Data = never>(commands: Command[]): Promise<Answer<Data>[]> {
    if (commands.length === 0) return [];
    if (!this.subscribed) throw new Error('The broker is not connected');
    const correlationData = randomUUID();
    const silence = new Error('No answer. The broker must be Mosquitto, with dynamic security');
    const timer = setTimeout(() => this.waiting.get(correlationData)?.(silence), ANSWER_MS);
    const outcome = await new Promise<Answer<never>[] | Error>((resolve) => {
      this.waiting.set(correlationData, resolve);
      const marked = commands.map((command) => ({ ...command, correlationData }));
      this.client.publish(CONTROL, JSON.stringify({ commands: marked }));
    });
    clearTimeout(timer);
    this.waiting.delete(correlationData);
    if (outcome instanceof Error) throw outcome;
    return outcome;
  }

  async close(): Promise<void> {
    await this.client.endAsync(true);
  }

  private receive(payload: Buffer): void {
    try {
      const { responses } = JSON.parse(String(payload)) as { responses: Answer<never>[] };
      this.waiting.get(responses[0]?.correlationData ?? '')?.(responses);
    } catch {
      // Not the plugin's, so not an answer to any call.
    }
  }
}
