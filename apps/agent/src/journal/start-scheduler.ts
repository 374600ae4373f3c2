import type { Journal } from './journal';
import type { PrintQueue, Printable } from './print-queue';

interface Request {
  queue: PrintQueue;
  isReady(): boolean;
  resolve(next: Printable | undefined): void;
}

/** A commit holds the whole agent up, so in a rush each is followed by a rest in proportion. */
const REST = { timesCommit: 12, longestMs: 60 };

/** Lets printers that become ready at about the same time share a commit. When quiet, none waits. */
export class StartScheduler {
  private readonly requests = new Map<PrintQueue, Request>();
  private restsUntil = -Infinity;

  constructor(private readonly journal: Journal) {}

  /** The queue's next ticket, unless its printer is no longer ready when its turn comes. */
  start(queue: PrintQueue, isReady: () => boolean): Promise<Printable | undefined> {
    if (this.requests.size === 0) this.schedule();
    // The driver of a printer that was removed may still be stopping when its successor starts.
    this.requests.get(queue)?.resolve(undefined);
    return new Promise((resolve) => this.requests.set(queue, { queue, isReady, resolve }));
  }

  private schedule(): void {
    const wait = this.restsUntil - performance.now();
    if (wait > 0) setTimeout(() => this.startAll(), wait);
    else setImmediate(() => this.startAll());
  }

  private startAll(): void {
    const requests = [...this.requests.values()];
    this.requests.clear();
    const ready = requests.filter((request) => request.isReady());
    const before = performance.now();
    const tickets = this.journal.start(ready.map(({ queue }) => queue));
    const now = performance.now();
    this.restsUntil = now + Math.min(REST.longestMs, (now - before) * REST.timesCommit);
    for (const request of requests) request.resolve(tickets[ready.indexOf(request)]);
  }
}
