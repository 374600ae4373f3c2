import { HEARTBEAT_MS, type PrinterStatus, type UpMessage } from '@tearbar/protocol';
import type { Journal } from '../journal/journal';

/** A printer is busy for a moment with every ticket. That is news only if it lasts. */
const BUSY_NEWS_MS = 200;

/** Sends the printers' status when it changes, and as the heartbeat when it does not. */
export class Heartbeat {
  private serial = 0;
  private sent = { printers: [] as PrinterStatus[], at: -Infinity };
  private delayed: NodeJS.Timeout | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly statuses: () => PrinterStatus[],
    private readonly send: (message: UpMessage) => void,
  ) {}

  update(): void {
    const printers = this.statuses();
    const sent = JSON.stringify(this.sent.printers);
    if (JSON.stringify(printers) === sent) {
      if (performance.now() - this.sent.at >= HEARTBEAT_MS) this.beat();
      return;
    }
    const withoutNewlyBusy = printers.map((printer, i) => {
      const before = this.sent.printers[i];
      const wasReady = before?.state === 'idle' || before?.reasons.includes('status-unsupported');
      return printer.state === 'printing' && wasReady ? before : printer;
    });
    if (JSON.stringify(withoutNewlyBusy) !== sent) return this.beat();
    this.delayed ??= setTimeout(() => {
      this.delayed = undefined;
      if (JSON.stringify(this.statuses()) !== JSON.stringify(this.sent.printers)) this.beat();
    }, BUSY_NEWS_MS).unref();
  }

  beat(): void {
    const { session, setup } = this.journal;
    this.sent = { printers: this.statuses(), at: performance.now() };
    this.send({
      type: 'status',
      session: session.id,
      serial: ++this.serial,
      revision: setup.revision,
      printers: this.sent.printers,
    });
  }
}
