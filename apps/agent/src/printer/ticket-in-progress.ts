import type { Down } from '@tearbar/protocol';
import { within } from '@tearbar/runtime';
import type { Printable, PrintQueue } from '../journal/print-queue';
import type { Result } from './print-cycle';
import { type Destination, planPrint, type PrintPlan } from './print-plan';
import { PrintRun, type PrintRunListener } from './print-run';
import type { PrinterConnection } from './printer-connection';
import { SilenceError } from './printer-status';
import { planStarPrint } from './star/plan';

/** A ticket that a person moves gets this long to finish in a printer that seems healthy. */
const FINISH_MS = 2000;

export interface Ending {
  /** Why the connection must not be used any further. */
  failure?: Error;
  /** Whether the printer gave the proof that it was known to give. */
  asExpected: boolean;
}

/** Prints one ticket, and records in its queue what becomes of it. */
export class TicketInProgress {
  readonly ended: Promise<Ending>;
  overdue = false;
  private readonly plan: PrintPlan;
  private readonly run: PrintRun;
  private givingUp = false;

  constructor(
    private readonly connection: PrinterConnection,
    private readonly queue: PrintQueue,
    private readonly printable: Printable,
    private readonly to: Destination,
    listener: PrintRunListener,
  ) {
    const { ticket, bytes } = printable;
    this.plan =
      to.setup.language === 'star'
        ? planStarPrint(ticket, bytes, to, connection.counter)
        : planPrint(ticket, bytes, to);
    this.run = new PrintRun(connection, this.plan, {
      onBlocked: (blocked) => listener.onBlocked(blocked),
      onOverdue: () => {
        this.overdue = true;
        if (this.isUnreported) queue.interrupt({ state: 'unconfirmed', reasons: ['timed-out'] });
        listener.onOverdue();
      },
    });
    this.ended = this.run.result.then((result) => this.record(result));
  }

  /** The server repeats a recall until it has an answer, and one attempt at a time is enough. */
  async giveUp(recall: Down<'recall'>): Promise<void> {
    if (this.givingUp || !this.queue.isPrinting(recall)) return;
    this.givingUp = true;
    const { connection, run, queue, to } = this;
    if (!connection.stopped) await within(FINISH_MS, this.ended);
    const mayClear =
      connection.stopped && (to.setup.status.clearBuffer || to.capabilities.processId);
    if (mayClear && (await run.clearBuffer())) return;
    this.givingUp = false;
    if (!this.isUnreported) return;
    if (recall.onlyIfCleared) return queue.stillPrinting(['buffer-not-cleared']);
    queue.interrupt({ state: 'released', reasons: [], mayStillPrint: true });
    run.withdraw();
  }

  private get isUnreported(): boolean {
    return this.queue.isPrinting(this.printable.ticket);
  }

  private record(result: Result): Ending {
    const { queue, run } = this;
    switch (result.type) {
      case 'done': {
        const { confirmation } = result;
        const { information } = run;
        const state = confirmation === 'none' ? 'sent' : 'printed';
        queue.finish({
          state,
          reasons: [],
          confirmation,
          ...(information.length > 0 && { information }),
        });
        return { asExpected: confirmation === this.plan.confirmation };
      }
      case 'cleared':
        queue.interrupt({ state: 'released', reasons: [] });
        return { asExpected: true };
      case 'withdrawn':
        return {
          asExpected: true,
          failure: run.writing ? new Error('The printer takes no data') : undefined,
        };
      case 'unconfirmed': {
        const { reason } = result;
        if (this.isUnreported) queue.interrupt({ state: 'unconfirmed', reasons: [reason] });
        const failure =
          reason === 'timed-out'
            ? new SilenceError()
            : (this.connection.error ?? new Error(reason));
        return { asExpected: false, failure };
      }
    }
  }
}
