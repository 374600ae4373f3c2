import type { Down, DownMessage, UpMessage } from '@tearbar/protocol';
import { Backoff, type Log, Outage, pause, version } from '@tearbar/runtime';
import type { Discovery } from '../discovery/discovery';
import { enrol, type Identity, Refusal } from '../enrolment';
import type { Journal } from '../journal/journal';
import type { Printers } from '../printers';
import { Connection } from './connection';
import { Heartbeat } from './heartbeat';
import { Reporter } from './reporter';

/** A connection that lasts this long resets the back-off. Two agents with one login never do. */
const STABLE_MS = 5000;
const DRAIN_MS = 1000;

/** The agent's conversation with the server. Printing never waits for it. */
export class Uplink {
  onWelcome: () => void = () => undefined;
  private connection: Connection | undefined;
  private phase: 'away' | 'greeting' | 'welcomed' = 'away';
  private greetAt = 0;
  private readonly greetings = new Backoff(2000, 30_000);
  private readonly reporter: Reporter;
  private readonly heartbeat: Heartbeat;
  private readonly outage: Outage;
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;

  constructor(
    private identity: Identity,
    private readonly journal: Journal,
    private readonly printers: Printers,
    private readonly discovery: Discovery,
    private readonly log: Log,
  ) {
    const send = (message: UpMessage): void => {
      if (this.phase === 'welcomed') this.connection?.send(message);
    };
    this.outage = new Outage(log, 'The connection to the server');
    this.reporter = new Reporter(journal, send);
    this.heartbeat = new Heartbeat(journal, () => printers.statuses(), send);
    discovery.send = send;
    printers.onStatus = () => this.heartbeat.update();
    journal.outbox.onReport = ({ job, attempt, state, reasons }) => {
      const level = ['unconfirmed', 'expired'].includes(state) ? 'warn' : 'debug';
      log[level]({ job, attempt, reasons }, `Job is ${state}.`);
      this.reporter.flush();
    };
    this.running = this.run();
  }

  get connected(): boolean {
    return this.phase === 'welcomed';
  }

  /** Repeats whatever has gone unanswered. Called about once a second. */
  tick(): void {
    if (this.phase === 'greeting' && performance.now() >= this.greetAt) this.greet();
    this.reporter.flush();
    this.heartbeat.update();
  }

  async stop(): Promise<void> {
    const giveUpAt = performance.now() + DRAIN_MS;
    while (this.phase === 'welcomed' && !this.reporter.idle && performance.now() < giveUpAt) {
      await pause(10);
    }
    this.stopping.abort();
    await this.connection?.close();
    await this.running;
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    const backoff = new Backoff(500, 15_000);
    while (!signal.aborted) {
      const startedAt = performance.now();
      const { error, connected } = await this.connect();
      if (signal.aborted) return;
      this.outage.failed(connected ? error : await this.askWhy(error));
      if (connected && performance.now() - startedAt > STABLE_MS) backoff.reset();
      await pause(backoff.next(), signal);
    }
  }

  private async connect(): Promise<{ error: Error; connected: boolean }> {
    const { session } = this.journal;
    session.renew();
    this.greetings.reset();
    const listener = {
      onReady: () => this.greet(),
      onMessage: (message: DownMessage) => this.receive(message),
    };
    this.connection = new Connection(this.identity, session.id, listener, this.log);
    const error = await this.connection.ended;
    const connected = this.phase !== 'away';
    this.phase = 'away';
    return { error, connected };
  }

  /** The broker may have moved, or this agent may have been removed. The API knows. */
  private async askWhy(error: Error): Promise<Error> {
    try {
      this.identity = await enrol(this.journal.disk, this.identity, this.stopping.signal);
      return error;
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) return error;
      if (refusal.revoked) this.printers.dismiss();
      return refusal;
    }
  }

  private greet(): void {
    const { id: session, previous } = this.journal.session;
    this.phase = 'greeting';
    this.greetAt = performance.now() + this.greetings.next();
    this.connection?.send({ type: 'hello', session, previous, version, ...this.journal.summary() });
  }

  private receive(message: DownMessage): void {
    if ('session' in message && message.session !== this.journal.session.id) return;
    switch (message.type) {
      case 'welcome':
        return this.welcome(message);
      case 'resync':
        return this.phase === 'welcomed' ? this.greet() : undefined;
      case 'setup':
        if (message.setup.revision <= this.journal.setup.revision) return;
        this.journal.configure(message.setup);
        this.printers.configure();
        return this.discovery.report();
      case 'offer':
      case 'recall':
        return this.printers.take(message);
      case 'receipt':
        return this.reporter.receipt(message.batch);
      case 'search':
        return void this.discovery.search(message);
    }
  }

  private welcome({ now, setup, withdrawn }: Down<'welcome'>): void {
    if (this.phase !== 'greeting') return;
    const { journal, printers } = this;
    journal.clock.set(now);
    journal.expire();
    journal.withdraw(withdrawn);
    journal.session.confirm();
    journal.configure(setup);
    printers.resume();

    this.phase = 'welcomed';
    this.onWelcome();
    this.greetings.reset();
    this.outage.over();
    this.log.info({ agent: this.identity.agent }, `Connected to ${this.identity.server}.`);
    this.heartbeat.beat();
    this.reporter.restart();
    this.discovery.report(true);
  }
}
