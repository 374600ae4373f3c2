import { randomUUID } from 'node:crypto';
import {
  type DownMessage,
  ENROLMENT_PATH,
  HEARTBEAT_MS,
  type Report,
  type Setup,
  topics,
  type UpMessage,
} from '@tearbar/protocol';
import { Backoff, newSecret, pause } from '@tearbar/runtime';
import { connect, type MqttClient } from 'mqtt';
import { Api } from '../harness';

/** Speaks the agent's side of the protocol, with no disk and printers that print at once. */
export class SimulatedAgent {
  welcomed = false;
  /** How often each job came out. */
  readonly printed = new Map<string, number>();
  private readonly password = newSecret();
  private readonly positions: Record<string, number> = {};
  private readonly outbox = new Map<string, Report[]>();
  private client: MqttClient | undefined;
  private session = { session: randomUUID() as string, previous: null as string | null };
  private setup: Setup | undefined;
  private sequence = 0;
  private stopped = false;

  constructor(
    private readonly id: string,
    private readonly api: string,
    private readonly token: string,
  ) {}

  async enrol(): Promise<{ url: string; username: string }> {
    return (await new Api(this.api, this.token).post(ENROLMENT_PATH, { password: this.password }))
      .mqtt;
  }

  /** Connects with no first delay, which is harder on the server than a real agent's jitter. */
  async run(
    { url, username }: { url: string; username: string },
    { keepalive = 15 } = {},
  ): Promise<void> {
    this.stopped = false;
    for (const backoff = new Backoff(500, 15_000); !this.stopped; await pause(backoff.next())) {
      if (this.setup) this.session = this.renewed();
      const options = {
        clientId: username,
        username,
        password: this.password,
        protocolVersion: 4,
      } as const;
      const goodbye = JSON.stringify({ type: 'goodbye', session: this.session.session });
      const will = { topic: topics.up(this.id), payload: Buffer.from(goodbye), qos: 1 } as const;
      const client = (this.client = connect(url, {
        ...options,
        will,
        reconnectPeriod: 0,
        keepalive,
      }));
      const repeating = setInterval(() => this.speak(), HEARTBEAT_MS);
      client.on('connect', () =>
        client.subscribe(topics.down(this.id), { qos: 1 }, () => this.speak()),
      );
      client.on('message', (_topic, payload) =>
        this.receive(JSON.parse(String(payload)) as DownMessage),
      );
      await new Promise((resolve) =>
        client.on('error', resolve).on('close', () => resolve(undefined)),
      );
      clearInterval(repeating);
      client.end(true);
      this.welcomed = false;
      if (this.stopped) return;
    }
  }

  /** As when the store's line fails. */
  drop(): void {
    this.stopped = true;
    this.client?.stream.destroy();
  }

  private renewed(): SimulatedAgent['session'] {
    this.setup = undefined;
    return { session: randomUUID(), previous: this.session.session };
  }

  private speak(): void {
    if (!this.welcomed || !this.setup) {
      return this.send({
        type: 'hello',
        ...this.session,
        version: 'simulated',
        positions: this.positions,
        waiting: [],
      });
    }
    const printers = this.setup.printers.map(({ id }) => ({
      id,
      state: 'idle' as const,
      reasons: [],
    }));
    this.send({
      type: 'status',
      session: this.session.session,
      sequence: ++this.sequence,
      revision: this.setup.revision,
      printers,
    });
    for (const [batch, reports] of this.outbox) this.send({ type: 'reports', batch, reports });
  }

  private receive(message: DownMessage): void {
    if (message.type === 'receipt') this.outbox.delete(message.batch);
    if (message.type === 'welcome' || message.type === 'resync') {
      this.welcomed = message.type === 'welcome';
      if (message.type === 'welcome') this.setup = message.setup;
      this.speak();
    }
    if (message.type !== 'offer') return;
    const { job, attempt, printer, position, after } = message;
    const taken = this.positions[printer] ?? 0;
    if (position <= taken || after > taken) return;
    this.positions[printer] = position;
    this.printed.set(job, (this.printed.get(job) ?? 0) + 1);
    const states = ['delivered', 'printing', 'printed'] as const;
    const [batch, reports] = [
      randomUUID(),
      states.map((state) => ({ job, attempt, state, at: Date.now(), reasons: [] })),
    ];
    this.outbox.set(batch, reports);
    this.send({ type: 'reports', batch, reports });
  }

  private send(message: UpMessage): void {
    this.client?.publish(topics.up(this.id), JSON.stringify(message), { qos: 1 }, () => undefined);
  }
}
