import type { Down, DownMessage, UpMessage } from '@tearbar/protocol';
import { Backoff, type Log, Outage, pause, version } from '@tearbar/runtime';
import type { Box } from '../box/box';
import type { Discovery } from '../discovery/discovery';
import { enrol, type Identity, Refusal } from '../enrolment';
import type { Journal } from '../journal/journal';
import type { Printers } from '../printers';
import { BrokerConnection, type Sender } from './broker-connection';
import { Downloader } from './downloader';
import { Heartbeat } from './heartbeat';
import { LineRecord } from './line-record';
import { ReportSender } from './report-sender';

/** A connection that lasts this long resets the back-off. Two agents with one login never do. */
const STABLE_MS = 5000;
const DRAIN_MS = 1000;

/** The agent's conversation with the server. Printing never waits for it. */
export class ServerClient implements Sender {
  onWelcome: () => void = () => undefined;
  readonly line = new LineRecord();
  private connection: BrokerConnection | undefined;
  private phase: 'away' | 'awaiting-welcome' | 'welcomed' = 'away';
  private helloAt = 0;
  private readonly helloBackoff = new Backoff(2000, 30_000);
  private readonly reports: ReportSender;
  private readonly downloader: Downloader;
  private readonly heartbeat: Heartbeat;
  private readonly outage: Outage;
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;

  constructor(
    public identity: Identity,
    private readonly journal: Journal,
    private readonly printers: Printers,
    private readonly discovery: Discovery,
    private readonly box: Box,
    private readonly log: Log,
  ) {
    const send = (message: UpMessage): void => this.send(message);
    this.outage = new Outage(log, 'The connection to the server');
    this.reports = new ReportSender(journal, this);
    this.downloader = new Downloader(journal, this, (printer) => printers.wake(printer), log);
    this.heartbeat = new Heartbeat(journal, () => printers.statuses(), send);
    discovery.send = send;
    printers.onStatus = () => this.heartbeat.update();
    journal.outbox.onReport = ({ job, attempt, state, reasons }) => {
      const level = ['unconfirmed', 'expired'].includes(state) ? 'warn' : 'debug';
      log[level]({ job, attempt, reasons }, `Job is ${state}.`);
      this.reports.flush();
    };
    this.running = this.run();
  }

  get connected(): boolean {
    return this.phase === 'welcomed';
  }

  send(message: UpMessage): void {
    if (this.connected) this.connection?.send(message);
  }

  isSending(type: UpMessage['type']): boolean {
    return this.connection?.isSending(type) ?? false;
  }

  /** Repeats whatever has gone unanswered. Called about once a second. */
  tick(): void {
    const helloIsDue = this.phase === 'awaiting-welcome' && performance.now() >= this.helloAt;
    if (helloIsDue && !this.isSending('hello')) this.sendHello();
    this.reports.flush();
    this.heartbeat.update();
    this.downloader.update();
    if (this.connected) this.box.tick(this);
    this.connection?.keepAlive();
  }

  async stop(): Promise<void> {
    await this.downloader.stop();
    const giveUpAt = performance.now() + DRAIN_MS;
    while (this.phase === 'welcomed' && !this.reports.idle && performance.now() < giveUpAt) {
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
      const cause = connected ? error : await this.explainFailure(error);
      this.outage.failed(cause);
      this.line.failed(cause);
      if (connected && performance.now() - startedAt > STABLE_MS) backoff.reset();
      await pause(backoff.next(), signal);
    }
  }

  private async connect(): Promise<{ error: Error; connected: boolean }> {
    const { session } = this.journal;
    session.renew();
    this.helloBackoff.reset();
    const listener = {
      onReady: () => this.sendHello(),
      onMessage: (message: DownMessage) => this.receive(message),
    };
    this.connection = new BrokerConnection(this.identity, session.id, listener, this.log);
    const error = await this.connection.ended;
    const connected = this.phase !== 'away';
    this.phase = 'away';
    return { error, connected };
  }

  /** The broker may have moved, or this agent may have been removed. The API knows. */
  private async explainFailure(error: Error): Promise<Error> {
    try {
      this.identity = await enrol(this.journal.disk, this.identity, this.stopping.signal);
      return error;
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) return error;
      if (refusal.revoked) this.printers.dismiss();
      return refusal;
    }
  }

  private sendHello(): void {
    const { id: session, previous } = this.journal.session;
    this.phase = 'awaiting-welcome';
    this.helloAt = performance.now() + this.helloBackoff.next();
    this.line.helloSent();
    const summary = this.journal.summary();
    this.connection?.send({
      type: 'hello',
      session,
      previous,
      version,
      takesPieces: true,
      ...this.box.summary(),
      ...summary,
    });
  }

  private receive(message: DownMessage): void {
    if ('session' in message && message.session !== this.journal.session.id) return;
    switch (message.type) {
      case 'welcome':
        return this.welcome(message);
      case 'resync':
        return this.phase === 'welcomed' ? this.sendHello() : undefined;
      case 'setup':
        if (message.setup.revision <= this.journal.setup.revision) return;
        this.journal.configure(message.setup);
        this.printers.configure();
        return this.discovery.report();
      case 'offer':
      case 'recall':
        this.printers.take(message);
        return this.downloader.update();
      case 'offer-in-pieces':
        this.journal.take(message);
        return this.downloader.update();
      case 'piece':
        return this.downloader.receive(message);
      case 'unavailable':
        return this.downloader.giveUp(message);
      case 'status-receipt':
        return this.heartbeat.receipt(message.sequence);
      case 'receipt':
        return this.reports.receipt(message.batch);
      case 'search':
        return void this.discovery.search(message);
      case 'command':
        return this.connected ? void this.box.obey(message, this) : undefined;
    }
  }

  private welcome({ now, setup, withdrawn }: Down<'welcome'>): void {
    // The server may have counted the agent as gone between two hellos, and its printers with it.
    if (this.phase !== 'awaiting-welcome') return this.heartbeat.restart();
    const { journal, printers } = this;
    journal.clock.set(now);
    journal.expire();
    journal.withdraw(withdrawn);
    journal.session.confirm();
    journal.configure(setup);
    printers.resume();

    this.phase = 'welcomed';
    this.line.welcomed(now);
    this.onWelcome();
    this.helloBackoff.reset();
    this.outage.over();
    this.log.info({ agent: this.identity.agent }, `Connected to ${this.identity.server}.`);
    this.heartbeat.restart();
    this.reports.restart();
    this.discovery.report(true);
    this.downloader.restart();
  }
}
