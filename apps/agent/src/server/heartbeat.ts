import { isDeepStrictEqual } from 'node:util';
import { HEARTBEAT_MS, type PrinterStatus, type UpMessage } from '@tearbar/protocol';
import type { Journal } from '../journal/journal';

/** Sends the printers' status when it changes, and as the heartbeat when it does not. */
export class Heartbeat {
  private sequence = 0;
  private sent = { printers: [] as PrinterStatus[], at: -Infinity };

  constructor(
    private readonly journal: Journal,
    private readonly statuses: () => PrinterStatus[],
    private readonly send: (message: UpMessage) => void,
  ) {}

  update(): void {
    const due = performance.now() - this.sent.at >= HEARTBEAT_MS;
    if (due || !isDeepStrictEqual(this.statuses(), this.sent.printers)) this.beat();
  }

  beat(): void {
    const { session, setup } = this.journal;
    this.sent = { printers: this.statuses(), at: performance.now() };
    this.send({
      type: 'status',
      session: session.id,
      sequence: ++this.sequence,
      revision: setup.revision,
      printers: this.sent.printers,
    });
  }
}
