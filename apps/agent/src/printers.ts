import type { Down, PrinterSetup, PrinterStatus } from '@tearbar/protocol';
import type { Log } from '@tearbar/runtime';
import type { Journal } from './journal/journal';
import { StartScheduler } from './journal/start-scheduler';
import { Driver, type DriverHost } from './printer/driver';

/** The store's printers: one driver for each in the journal's setup. */
export class Printers {
  onStatus: () => void = () => undefined;
  /** Gives a printer the connection at which its device is now. */
  locate = (setup: PrinterSetup): PrinterSetup => setup;
  /** False while the journal may hold tickets that the server has withdrawn. */
  private mayPrint = false;
  private dismissed = false;
  private readonly scheduler: StartScheduler;
  private readonly drivers = new Map<string, Driver>();
  private readonly logged = new Map<string, string>();

  constructor(
    private readonly journal: Journal,
    private readonly log: Log,
  ) {
    this.scheduler = new StartScheduler(journal);
  }

  /** Starts, changes and stops drivers until they match the setup. */
  configure(): void {
    const printers = this.dismissed ? [] : this.journal.setup.printers;
    for (const [id, driver] of this.drivers) {
      if (printers.some((printer) => printer.id === id)) continue;
      this.drivers.delete(id);
      void driver.stop();
    }
    for (const setup of printers.map((each) => this.locate(each))) {
      const queue = this.journal.queue(setup.id);
      const host: DriverHost = {
        start: (isReady) => this.scheduler.start(queue, () => this.mayPrint && isReady()),
        onStatus: () => this.changed(setup.id),
      };
      const driver = this.drivers.get(setup.id);
      if (driver) driver.configure(setup);
      else this.drivers.set(setup.id, new Driver(setup, queue, host));
    }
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

  take(message: Down<'offer' | 'recall'>): void {
    this.journal.take(message);
    const driver = this.drivers.get(message.printer);
    if (message.type === 'offer') driver?.wake();
    else if (message.evenIfStarted) void driver?.giveUp(message);
  }

  statuses(): PrinterStatus[] {
    return [...this.drivers.values()].map((driver) => {
      const status = driver.status();
      if (!this.journal.disk.failing) return status;
      const state = status.state === 'offline' ? 'offline' : 'stopped';
      return { ...status, state, reasons: [...status.reasons, 'spool-area-full'] };
    });
  }

  async stop(): Promise<void> {
    await Promise.all([...this.drivers.values()].map((driver) => driver.stop()));
  }

  private changed(printer: string): void {
    const status = this.drivers.get(printer)?.status();
    if (!status) return;
    const state = ['idle', 'printing'].includes(status.state) ? 'ready' : status.state;
    const detail = status.message ?? status.reasons.join(', ');
    const sentence = `Printer ${printer} is ${state}${detail && `: ${detail}`}.`;
    if (sentence !== this.logged.get(printer)) this.log.info({ printer }, sentence);
    this.logged.set(printer, sentence);
    this.onStatus();
  }
}
