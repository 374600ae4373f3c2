import type { Journal } from './journal';
import type { Line, Printable } from './line';

interface Request {
  line: Line;
  isReady(): boolean;
  resolve(next: Printable | undefined): void;
}

/** Lets the printers that become ready in one turn of the event loop share a commit. */
export class Starter {
  private readonly requests = new Map<Line, Request>();

  constructor(private readonly journal: Journal) {}

  /** The line's next ticket, unless its printer is no longer ready when its turn comes. */
  start(line: Line, isReady: () => boolean): Promise<Printable | undefined> {
    if (this.requests.size === 0) setImmediate(() => this.startAll());
    // The driver of a printer that was removed may still be stopping when its successor starts.
    this.requests.get(line)?.resolve(undefined);
    return new Promise((resolve) => this.requests.set(line, { line, isReady, resolve }));
  }

  private startAll(): void {
    const requests = [...this.requests.values()];
    this.requests.clear();
    const ready = requests.filter((request) => request.isReady());
    const tickets = this.journal.start(ready.map(({ line }) => line));
    for (const request of requests) request.resolve(tickets[ready.indexOf(request)]);
  }
}
