import type { Attempt, Down, Setup } from '@tearbar/protocol';
import type { Log } from '@tearbar/runtime';
import { Clock } from './clock';
import { JournalFile } from './journal-file';
import { PrintQueue, type Printable } from './print-queue';
import { Outbox } from './outbox';
import { Session } from './session';

type Placed = Down<'offer' | 'recall'>;

/** Messages that overtook the one before them wait here. The server repeats any that fall out. */
const MOST_EARLY = 200;

/** Everything that the agent knows, in memory and in its data folder. */
export class Journal {
  readonly disk: JournalFile;
  readonly clock: Clock;
  readonly session: Session;
  readonly outbox: Outbox;
  setup: Setup;
  private readonly queues = new Map<string, PrintQueue>();
  private early: Placed[] = [];

  constructor(folder: string, log: Log) {
    this.disk = new JournalFile(folder, log);
    this.clock = new Clock(this.disk);
    this.session = new Session(this.disk);
    this.outbox = new Outbox(this.disk);
    this.setup = this.disk.get<Setup>(['setup']) ?? { revision: 0, printers: [] };
    for (const { key } of this.disk.list('position')) this.queue(String(key[1]));
  }

  queue(printer: string): PrintQueue {
    const queue =
      this.queues.get(printer) ?? new PrintQueue(printer, this.disk, this.outbox, this.clock);
    this.queues.set(printer, queue);
    return queue;
  }

  /** Takes offers and recalls in the order of their positions, whatever order they came in. */
  take(message: Placed): void {
    const queue = this.queue(message.printer);
    this.early = [...this.early.slice(-MOST_EARLY), message];
    for (;;) {
      const [next] = this.early
        .filter((each) => each.printer === queue.printer && queue.isReadyFor(each))
        .sort((a, b) => a.position - b.position);
      if (!next) return;
      this.early = this.early.filter((each) => each !== next);
      if (next.session !== this.session.id) continue;
      if (next.type === 'offer') queue.accept(next);
      else queue.recall(next);
    }
  }

  /** Takes the next ticket of each queue, once one commit says of all that they may have printed. */
  start(queues: PrintQueue[]): (Printable | undefined)[] {
    const starts = queues.map((queue) => queue.nextStart());
    const ready = starts.filter((start) => start !== undefined);
    const reports = ready.map(({ report }) => report);
    const writes = ready.flatMap((start) => start.writes);
    const stored = ready.length > 0 && this.outbox.announce(reports, writes);
    return starts.map((start) => (stored ? start?.begin() : undefined));
  }

  withdraw(attempts: Attempt[]): void {
    for (const attempt of attempts)
      [...this.queues.values()].some((queue) => queue.release(attempt));
  }

  expire(): void {
    for (const queue of this.queues.values()) queue.expire();
  }

  configure(setup: Setup): void {
    this.setup = setup;
    this.disk.defer([['setup'], setup]);
    this.disk.commit();
  }

  summary(): { positions: Record<string, number>; waiting: Attempt[] } {
    const queues = [...this.queues.values()];
    return {
      positions: Object.fromEntries(queues.map((queue) => [queue.printer, queue.position])),
      waiting: queues.flatMap((queue) =>
        queue.waiting.map(({ job, attempt }) => ({ job, attempt })),
      ),
    };
  }
}
