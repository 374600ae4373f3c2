import type { Down, PrinterStatus } from '@tearbar/protocol';
import type { Log } from '@tearbar/runtime';
import type { Locator } from './discovery/locator';
import { readHealth } from './health';
import type { Journal } from './journal/journal';
import { StartScheduler } from './journal/start-scheduler';
import { CapabilityStore } from './printer/capabilities';
import { type DrivenPrinters, Driver, type DriverHost } from './printer/driver';

/** The store's printers: one driver for each device in the journal's setup. */
export class Printers {
  onStatus: () => void = () => undefined;
  /** False while the journal may hold tickets that the server has withdrawn. */
  private mayPrint = false;
  private dismissed = false;
  private closing = false;
  private readonly host: DriverHost;
  /** By printer. */
  private drivers = new Map<string, Driver>();
  private readonly logged = new Map<string, string>();

  constructor(
    private readonly journal: Journal,
    private readonly locator: Pick<Locator, 'locate' | 'verify'>,
    private readonly log: Log,
  ) {
    const scheduler = new StartScheduler(journal);
    const capabilities = new CapabilityStore(journal.disk);
    capabilities.adopt(journal.setup.printers, readHealth(journal.disk)?.printers ?? []);
    this.host = {
      capabilities,
      start: (queue, isReady) =>
        scheduler.start(queue, () => this.mayPrint && !this.closing && isReady()),
      verify: (printer) => locator.verify(printer),
      onStatus: (printer) => this.changed(printer),
    };
  }

  /** Starts, changes and stops drivers until each device in the setup has one. */
  configure(): void {
    const devices = new Map<string, DrivenPrinters>();
    for (const setup of this.dismissed ? [] : this.journal.setup.printers) {
      const { address, ...location } = this.locator.locate(setup);
      const printer = { setup, ...location, queue: this.journal.queue(setup.id) };
      devices.set(address, [...(devices.get(address) ?? []), printer] as DrivenPrinters);
    }
    const before = this.drivers;
    const spare = new Set(before.values());
    this.drivers = new Map();
    for (const printers of devices.values()) {
      const kept = printers
        .map(({ setup }) => before.get(setup.id))
        .find((each) => each && spare.delete(each));
      const driver = kept ?? new Driver(printers, this.host);
      for (const { setup } of printers) this.drivers.set(setup.id, driver);
      kept?.configure(printers);
    }
    for (const driver of spare) void driver.stop();
    this.onStatus();
  }

  /** Lets go of every printer, so that the agent that replaces this one can connect to it. */
  dismiss(): void {
    this.dismissed = true;
    this.configure();
  }

  /** The server has welcomed this agent, and its setup is in the journal. */
  resume(): void {
    this.dismissed = false;
    this.configure();
    this.allowPrinting();
  }

  allowPrinting(): void {
    this.mayPrint = true;
    for (const driver of this.drivers.values()) driver.wake();
  }

  get printingAllowed(): boolean {
    return this.mayPrint;
  }

  /** A printer that is in the middle of a ticket, if there is one. */
  get busy(): string | undefined {
    return [...this.drivers.keys()].find(
      (id) => this.journal.queue(id).started?.reported === false,
    );
  }

  /** The agent is about to stop, so the waiting tickets are left for its next start. */
  startNoMore(): void {
    this.closing = true;
  }

  take(message: Down<'offer' | 'recall'>): void {
    this.journal.take(message);
    const driver = this.drivers.get(message.printer);
    // Also for a recall, since offers may have been waiting behind it.
    driver?.wake();
    if (message.type === 'recall' && message.evenIfStarted) void driver?.giveUp(message);
  }

  /** A ticket has joined this printer's queue. */
  wake(printer: string): void {
    this.drivers.get(printer)?.wake();
  }

  statuses(): PrinterStatus[] {
    return [...this.drivers].flatMap(([id, driver]) => {
      const status = driver.status(id);
      if (!status) return [];
      if (!this.journal.disk.failing) return status;
      const state = status.state === 'offline' ? 'offline' : 'stopped';
      return { ...status, state, reasons: [...status.reasons, 'spool-area-full'] };
    });
  }

  async stop(): Promise<void> {
    await Promise.all([...new Set(this.drivers.values())].map((driver) => driver.stop()));
  }

  private changed(printer: string): void {
    const status = this.drivers.get(printer)?.status(printer);
    if (!status) return;
    const state = ['idle', 'printing'].includes(status.state) ? 'ready' : status.state;
    const detail = status.message ?? status.reasons.join(', ');
    const sentence = `Printer ${printer} is ${state}${detail && `: ${detail}`}.`;
    if (sentence !== this.logged.get(printer)) this.log.info({ printer }, sentence);
    this.logged.set(printer, sentence);
    this.onStatus();
  }
}
