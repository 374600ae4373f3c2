import { MOST_REPORTS_PER_MESSAGE, type Report } from '@tearbar/protocol';
import type { Disk, Write } from './disk';

const RECORD_MS = 5;

/** Reports that the server has not yet recorded. Each is stored with the change that it tells of. */
export class Outbox {
  onReport: (report: Report) => void = () => undefined;
  private readonly reports = new Map<number, Report>();
  private last = 0;

  constructor(private readonly disk: Disk) {
    for (const { key, value } of disk.list<Report>('outbox')) {
      this.last = Number(key[1]);
      this.reports.set(this.last, value);
    }
  }

  /** For what may only happen once it is on disk. If the disk refuses, nothing is reported. */
  announce(report: Report, ...writes: Write[]): boolean {
    if (!this.disk.commit([['outbox', this.last + 1], report], ...writes)) return false;
    this.add(report);
    return true;
  }

  /** For what has already happened. It is reported from memory even if the disk refuses. */
  record(report: Report, ...writes: Write[]): void {
    this.disk.defer([['outbox', this.last + 1], report], ...writes);
    // In a busy line the next ticket starts within this time, and one commit serves both.
    this.disk.commitWithin(RECORD_MS);
    this.add(report);
  }

  mentions(job: string): boolean {
    return [...this.reports.values()].some((report) => report.job === job);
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

  private add(report: Report): void {
    this.reports.set(++this.last, report);
    this.onReport(report);
  }
}
