import { isDeepStrictEqual } from 'node:util';
import { type Reply, stopsPrinting } from '@tearbar/escpos';
import { HangUpError } from '@tearbar/ports';
import type { Down, PrinterSetup, PrinterStatus } from '@tearbar/protocol';
import { Backoff, messageOf, Wakeup, within } from '@tearbar/runtime';
import { type Printable, type PrintQueue, standsForLost } from '../journal/print-queue';
import { type CapabilityStore, capabilitiesFromProfile, setupKeyOf, isMute } from './capabilities';
import { connectionTo } from './connect';
import { HealthCheck } from './health-check';
import { type Destination, isFor, processIdOf, statusSettings } from './print-plan';
import { type PrinterConnection, SILENCE_MS } from './printer-connection';
import { drawerOf, type Observed, SilenceError, statusOf } from './printer-status';
import { Recovery } from './recovery';
import { StarRecovery } from './star/recovery';
import { TicketInProgress } from './ticket-in-progress';

const IDLE_MS = { withAsb: 2000, withoutAsb: 1000, onDemand: 5000 };
const FINISH_MS = 5000;
/** A printer is busy for a moment with every ticket. That is reported only if it lasts. */
const REPORT_PRINTING_MS = 200;
/** A stalled network loses nothing, so a TCP connection outlasts this many unanswered checks. */
const TCP_SILENCES = 3;

/** One of the agent's printers. */
export interface DrivenPrinter {
  /** As the operator wrote it. */
  setup: PrinterSetup;
  /** The connection at which it is now. */
  connection: string;
  /** Why that connection must not be opened now. */
  absent?: string;
  queue: PrintQueue;
}

export type DrivenPrinters = [DrivenPrinter, ...DrivenPrinter[]];

export interface DriverHost {
  capabilities: CapabilityStore;
  /** Takes the next ticket off a queue, if it may print and the printer is then still ready. */
  start(queue: PrintQueue, isReady: () => boolean): Promise<Printable | undefined>;
  /** Throws if the device that has just been connected to is not this printer's. */
  verify(printer: PrinterSetup): Promise<void>;
  onStatus(printer: string): void;
}

/**
 * Keeps one device connected and watched, and prints on it one ticket at a time. Printers that
 * have one address share a driver and take turns; the first of them says how to reach the device.
 */
export class Driver {
  private connection: PrinterConnection | undefined;
  private check: HealthCheck;
  private observed: Observed = {};
  private inProgress: TicketInProgress | undefined;
  private recovery: Recovery | StarRecovery | undefined;
  private lastServed: PrintQueue | undefined;
  private refusedSince: number | undefined;
  private stopping = false;
  private readonly wakeup = new Wakeup();
  private readonly backoff = new Backoff(250, 4000);
  private readonly running: Promise<void>;

  constructor(
    private printers: DrivenPrinters,
    private readonly host: DriverHost,
  ) {
    this.check = this.newCheck();
    this.running = this.run();
  }

  status(id: string): PrinterStatus | undefined {
    const printer = this.printers.find(({ setup }) => setup.id === id);
    if (!printer) return undefined;
    const { setup, connection } = printer;
    const movedTo = connection === setup.connection ? undefined : connection;
    return statusOf(setup, { ...this.observed, capabilities: this.check.found, movedTo });
  }

  /** A new connection or profile takes effect after the ticket in progress. */
  configure(printers: DrivenPrinters): void {
    const isSameDevice = setupKeyOf(printers[0].setup) === setupKeyOf(this.printers[0].setup);
    this.printers = printers;
    if (!isSameDevice) this.check = this.newCheck();
    this.saveCapabilities();
    const { connection, inProgress } = this;
    // A printer that is silent at its old address will not confirm there.
    if (connection && inProgress?.overdue && !this.isCurrent(connection)) void connection.close();
    this.wake();
  }

  wake(): void {
    this.wakeup.wake();
  }

  /** Gives up a ticket that has started, as far as the recall asks and the printer allows. */
  async giveUp(recall: Down<'recall'>): Promise<void> {
    await this.inProgress?.giveUp(recall);
  }

  /** Lets the ticket in progress finish, if it does so soon. */
  async stop(): Promise<void> {
    this.stopping = true;
    this.wake();
    if (this.inProgress) await within(FINISH_MS, this.running);
    await this.connection?.close();
    await this.running;
  }

  private get setup(): PrinterSetup {
    const [{ setup, connection }] = this.printers;
    const shared = this.printers.some((each) => each.setup.shared);
    return { ...setup, connection, shared, paused: false };
  }

  private newCheck(): HealthCheck {
    const check = new HealthCheck(this.host.capabilities.get(this.printers[0].setup), () => {
      if (check !== this.check) return;
      this.saveCapabilities();
      this.report();
    });
    return check;
  }

  private saveCapabilities(): void {
    const { found } = this.check;
    if (found) for (const { setup } of this.printers) this.host.capabilities.set(setup, found);
  }

  private async run(): Promise<void> {
    while (!this.stopping) {
      const connection = (this.connection = connectionTo(this.setup));
      const { check } = this;
      let restMs = IDLE_MS.onDemand;
      let answered = false;
      connection.on('reply', (reply) => {
        check.hear(reply.type);
        this.settleLate(connection, reply);
      });
      connection.on('frame', () => check.hear('frame'));
      connection.on('status', () => {
        if (!check.isSettled) return;
        answered = true;
        this.refusedSince = undefined;
        this.observe(connection);
      });
      try {
        this.assertPresent();
        await connection.open();
        await this.host.verify(this.printers[0].setup);
        await this.serve(connection, check);
      } catch (error) {
        // Some network cards drop a connection that sits idle: only a failed return is trouble.
        const dropped = answered && !(error instanceof SilenceError);
        if (!dropped && !this.isTillsTurn(error))
          this.note({ health: error instanceof Error ? error : new Error(messageOf(error)) });
        check.stale ||= !(dropped && error instanceof HangUpError);
        restMs = this.backoff.next();
      }
      await connection.close();
      this.recovery = undefined;
      if (!this.isCurrent(connection)) check.stale = true;
      else if (!this.stopping) await this.wakeup.sleep(restMs);
    }
  }

  /** Returns when the connection is no longer wanted, and throws when it fails. */
  private async serve(connection: PrinterConnection, check: HealthCheck): Promise<void> {
    let silences = 0;
    let settingsFor: unknown;
    while (!this.stopping && this.isCurrent(connection) && check === this.check) {
      this.assertPresent();
      const destination = (setup: PrinterSetup): Destination => ({
        setup,
        capabilities: check.capabilitiesOn(connection),
        transport: connection.transport,
      });
      const interrupted = this.printers.find(({ queue }) => queue.started?.reported);
      if (!interrupted) this.recovery = undefined;
      if (interrupted?.queue.started && !this.recovery) {
        const Kind = interrupted.setup.language === 'star' ? StarRecovery : Recovery;
        this.recovery = new Kind(
          connection,
          interrupted.queue.started,
          destination(interrupted.setup),
        );
        this.recovery.begin();
      }

      const hasWork = this.nextToServe() !== undefined;
      const wasUnknown = check.found === undefined;
      const isThere = await check.run(connection, {
        interrupted: interrupted !== undefined,
        hasWork,
      });
      if (connection.error) throw connection.error;
      silences = isThere ? 0 : silences + 1;
      // A close would drop what the port still holds of a mute printer's tickets.
      if (!check.isMute && silences >= (connection.transport.kind === 'tcp' ? TCP_SILENCES : 1))
        throw new SilenceError(connection);
      if (!isThere) {
        this.note({ health: new SilenceError(connection) });
        continue;
      }
      this.backoff.reset();
      if (interrupted && wasUnknown && check.found) {
        // It was planned from the profile, and would wait for answers that the printer may not give.
        this.recovery = undefined;
        continue;
      }
      if (!interrupted && settingsFor !== check.found) {
        connection.request(statusSettings(connection.setup, check.capabilitiesOn(connection)));
        settingsFor = check.found;
      }
      this.observe(connection);

      if (connection.stopped) {
        // Also a shared printer is kept meanwhile: every new connection would add to its buffer.
        const polls = connection.poller.kinds.length > 0;
        await this.idle(connection, polls ? connection.pollDueMs + 1 : IDLE_MS.withoutAsb);
      } else if (interrupted) {
        if (!(await this.recovery?.run())) continue;
        // It was asked what it answers while it may have taken the questions as a picture's dots.
        check.stale ||= this.recovery !== undefined && standsForLost(this.recovery.ticket);
        interrupted.queue.recovered();
        this.recovery = undefined;
      } else if (!check.stale && !(await this.printNext(connection, check, destination))) {
        if (this.isOnDemand(connection)) return;
        await this.idle(connection, check.found?.asb ? IDLE_MS.withAsb : IDLE_MS.withoutAsb);
      }
    }
  }

  private assertPresent(): void {
    const [{ absent }] = this.printers;
    if (absent) throw new Error(absent);
  }

  /** A Star's card resets a connection while a till has one, where other printers let it wait. */
  private isTillsTurn(error: unknown): boolean {
    const { shared, language } = this.setup;
    if (!shared || language !== 'star' || !/ECONNRESET|EPIPE/.test(messageOf(error))) return false;
    return performance.now() - (this.refusedSince ??= performance.now()) < SILENCE_MS;
  }

  private async idle(connection: PrinterConnection, ms: number): Promise<void> {
    if (connection.error) return;
    const wake = (): void => this.wake();
    connection.on('end', wake);
    await this.wakeup.sleep(ms);
    connection.off('end', wake);
  }

  private nextToServe(): DrivenPrinter | undefined {
    const after = this.printers.findIndex(({ queue }) => queue === this.lastServed) + 1;
    return [...this.printers.slice(after), ...this.printers.slice(0, after)].find(
      ({ queue, setup }) => isFor(queue.waiting[0], setup) && !queue.started && !setup.paused,
    );
  }

  /** Says whether there may be more to do at once. */
  private async printNext(
    connection: PrinterConnection,
    check: HealthCheck,
    destination: (setup: PrinterSetup) => Destination,
  ): Promise<boolean> {
    const printer = this.nextToServe();
    if (!printer) return false;
    const { queue, setup } = printer;
    const isReady = (): boolean =>
      this.nextToServe()?.queue === queue &&
      !connection.stopped &&
      !connection.error &&
      !this.stopping;
    const next = await this.host.start(queue, isReady);
    this.lastServed = queue;
    if (!next) return false;

    const ticket = (this.inProgress = new TicketInProgress(
      connection,
      queue,
      next,
      destination(setup),
      {
        onOverdue: () => this.note({ health: new SilenceError() }),
        onBlocked: (blocked) => this.note({ blocked }),
      },
    ));
    const reporting = setTimeout(() => this.note({ printing: true }), REPORT_PRINTING_MS);
    const { failure, asExpected } = await ticket.ended;
    this.inProgress = undefined;
    clearTimeout(reporting);
    this.note({ printing: false, blocked: false });
    check.stale ||= !asExpected;
    // A fresh connection drops whatever of the ticket is still waiting to be written.
    if (failure) throw failure;
    return queue.started !== undefined || this.nextToServe() !== undefined;
  }

  /** A printer that kept an interrupted ticket confirms it on the next connection. */
  private settleLate({ transport }: PrinterConnection, reply: Reply): void {
    if (this.inProgress || reply.type !== 'process-id') return;
    for (const { queue } of this.printers) {
      const { started } = queue;
      if (!started?.reported || reply.id !== processIdOf(started)) continue;
      // A long ticket may have lost a part on a serial line. Only its markers would have shown that.
      const { segments, pollAt } = started.framing;
      if (transport.serial && (segments ? segments.length > 1 : pollAt.length > 0)) return;
      queue.interrupt({ state: 'printed', reasons: [], confirmation: 'process-id' });
      if (this.recovery) this.recovery.confirmed = true;
    }
  }

  private observe(connection: PrinterConnection): void {
    const { health, drawer } = this.observed;
    this.note({ health: connection.conditions, drawer: drawerOf(connection, drawer) });
    if (Array.isArray(health) && health.some(stopsPrinting) && !connection.stopped) this.wake();
  }

  private isCurrent({ setup }: PrinterConnection): boolean {
    return isDeepStrictEqual(setup, this.setup);
  }

  /**
   * A mute printer cannot be asked whether an old TCP connection still stands, so it gets a new one.
   * One that is mute against its profile may have another baud rate, which the doctor can then try.
   */
  private isOnDemand({ setup, transport }: PrinterConnection): boolean {
    const mute = this.check.isMute;
    if (transport.kind === 'tcp') return setup.shared || mute;
    return mute && transport.dropsWhenFull && !isMute(capabilitiesFromProfile(setup));
  }

  private note(change: Observed): void {
    const observed = { ...this.observed, ...change };
    if (isDeepStrictEqual(observed, this.observed)) return;
    this.observed = observed;
    this.report();
  }

  private report(): void {
    if (!this.stopping) for (const { setup } of this.printers) this.host.onStatus(setup.id);
  }
}
