import { MOST_REPORTS_PER_MESSAGE, type Report } from '@tearbar/protocol';
import type { Disk, Write } from './disk';

/** A printer that is ready starts its next ticket within this, and one commit then serves both. */
const COMMIT_MS = 5;

/** Reports that the server has not yet recorded. Each is stored with the change that it tells of. */
export class Outbox {
  onReport: (report: Report) => void = () => undefined;
  private readonly reports = new Map<number, Report>();
  private readonly promised = new Map<number, Report>();
  private last = 0;

  constructor(private readonly disk: Disk) {
    disk.onCommit = () => {
      for (const [number, report] of this.promised) {
        this.promised.delete(number);
        this.add(number, report);
      }
    };
    for (const { key, value } of disk.list<Report>('outbox')) {
      this.last = Number(key[1]);
      this.reports.set(this.last, value);
    }
  }

  /** For what may only happen once it is on disk. If the disk refuses, nothing is reported. */
  announce(report: Report, ...writes: Write[]): boolean {
    const number = ++this.last;
    if (!this.disk.commit([['outbox', number], report], ...writes)) return false;
    this.add(number, report);
    return true;
  }

  /** For what may go ahead, but is reported only once it is on disk. */
  promise(report: Report, ...writes: Write[]): void {
    this.promised.set(this.defer(report, writes), report);
  }

  /** For what has already happened. It is reported from memory even if the disk refuses. */
  record(report: Report, ...writes: Write[]): void {
    this.add(this.defer(report, writes), report);
  }

  mentions(job: string): boolean {
    return [...this.reports.values(), ...this.promised.values()].some(
      (report) => report.job === job,
    );
  }

  /** The oldest reports, by number, as many as one message takes. */
  head(): Map<number, Report> {
    const head = new Map<number, Report>();
    for (const [number, report] of this.reports) {
      if (head.set(number, report).size === MOST_REPORTS_PER_MESSAGE) break;
    }
    return head;
  }

  /** Deferred, because sending a report twice does no harm. */
  remove(numbers: Iterable<number>): void {
    for (const number of numbers) {
      this.reports.delete(number);
      this.disk.defer([['outbox', number]]);
    }
  }

  private defer(report: Report, writes: Write[]): number {
    this.disk.defer([['outbox', ++this.last], report], ...writes);
    this.disk.commitWithin(COMMIT_MS);
    return this.last;
  }

  private add(number: number, report: Report): void {
    this.reports.set(number, report);
    this.onReport(report);
  }
}
