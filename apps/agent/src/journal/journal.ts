import type { Attempt, Down, Setup } from '@tearbar/protocol';
import type { Log } from '@tearbar/runtime';
import { Clock } from './clock';
import { Disk } from './disk';
import { Line, type Printable } from './line';
import { Outbox } from './outbox';
import { Session } from './session';

type Placed = Down<'offer' | 'recall'>;

/** Messages that overtook the one before them wait here. The server repeats any that fall out. */
const MOST_EARLY = 200;

/** Everything that the agent knows, in memory and in its data folder. */
export class Journal {
  readonly disk: Disk;
  readonly clock: Clock;
  readonly session: Session;
  readonly outbox: Outbox;
  setup: Setup;
  private readonly lines = new Map<string, Line>();
  private early: Placed[] = [];

  constructor(folder: string, log: Log) {
    this.disk = new Disk(folder, log);
    this.clock = new Clock(this.disk);
    this.session = new Session(this.disk);
    this.outbox = new Outbox(this.disk);
    this.setup = this.disk.get<Setup>(['setup']) ?? { revision: 0, printers: [] };
    for (const { key } of this.disk.list('position')) this.line(String(key[1]));
  }

  line(printer: string): Line {
    const line = this.lines.get(printer) ?? new Line(printer, this.disk, this.outbox, this.clock);
    this.lines.set(printer, line);
    return line;
  }

  /** Takes offers and recalls in the order of their positions, whatever order they came in. */
  take(message: Placed): void {
    const line = this.line(message.printer);
    this.early = [...this.early.slice(-MOST_EARLY), message];
    for (;;) {
      const [next] = this.early
        .filter((each) => each.printer === line.printer && line.isReadyFor(each))
        .sort((a, b) => a.position - b.position);
      if (!next) return;
      this.early = this.early.filter((each) => each !== next);
      if (next.session !== this.session.id) continue;
      if (next.type === 'offer') line.accept(next);
      else line.recall(next);
    }
  }

  /** Takes the next ticket of each line, once one commit says of all that they may have printed. */
  start(lines: Line[]): (Printable | undefined)[] {
    const starts = lines.map((line) => line.nextStart());
    const ready = starts.filter((start) => start !== undefined);
    const reports = ready.map(({ report }) => report);
    const writes = ready.flatMap((start) => start.writes);
    const stored = ready.length > 0 && this.outbox.announce(reports, writes);
    return starts.map((start) => (stored ? start?.begin() : undefined));
  }

  withdraw(attempts: Attempt[]): void {
    for (const attempt of attempts) [...this.lines.values()].some((line) => line.release(attempt));
  }

  expire(): void {
    for (const line of this.lines.values()) line.expire();
  }

  configure(setup: Setup): void {
    this.setup = setup;
    this.disk.defer([['setup'], setup]);
    this.disk.commit();
  }

  summary(): { positions: Record<string, number>; waiting: Attempt[] } {
    const lines = [...this.lines.values()];
    return {
      positions: Object.fromEntries(lines.map((line) => [line.printer, line.position])),
      waiting: lines.flatMap((line) => line.waiting.map(({ job, attempt }) => ({ job, attempt }))),
    };
  }
}
