import { isDeepStrictEqual } from 'node:util';
import { HEARTBEAT_MS, type PrinterStatus, type UpMessage } from '@tearbar/protocol';
import type { Journal } from '../journal/journal';

/** After this, an unchanged status is sent in full again, in case the server has lost it. */
const RECEIPT_HOLDS_MS = 120_000;

/**
 * Sends the printers' status when it changes, and as the heartbeat when it does not. Once the server
 * has said that it knows the status, heartbeats leave it out, because mobile data is paid for.
 */
export class Heartbeat {
  private sequence = 0;
  private sentAt = -Infinity;
  /** What was last sent, and the first message that had it. */
  private last = { printers: [] as PrinterStatus[], revision: -1, sequence: 0 };
  private receiptAt = -Infinity;

  constructor(
    private readonly journal: { session: Pick<Journal['session'], 'id'>; setup: Journal['setup'] },
    private readonly statuses: () => PrinterStatus[],
    private readonly send: (message: UpMessage) => void,
  ) {}

  update(): void {
    const { printers, revision } = this.last;
    if (revision !== this.journal.setup.revision || !isDeepStrictEqual(this.statuses(), printers)) {
      return this.restart();
    }
    const now = performance.now();
    if (now - this.sentAt < HEARTBEAT_MS) return;
    if (now - this.receiptAt < RECEIPT_HOLDS_MS) this.sendStatus([]);
    else this.sendStatus(printers, true);
  }

  /** Sends the status as one that the server does not know. */
  restart(): void {
    const { revision } = this.journal.setup;
    this.last = { printers: this.statuses(), revision, sequence: this.sequence + 1 };
    this.receiptAt = -Infinity;
    this.sendStatus(this.last.printers);
  }

  receipt(sequence: number): void {
    if (sequence >= this.last.sequence) this.receiptAt = performance.now();
  }

  private sendStatus(printers: PrinterStatus[], wantsReceipt?: true): void {
    this.sentAt = performance.now();
    this.send({
      type: 'status',
      session: this.journal.session.id,
      sequence: ++this.sequence,
      revision: this.last.revision,
      printers,
      wantsReceipt,
    });
  }
}
