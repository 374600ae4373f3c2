import { MOST_REPORTS_PER_MESSAGE, type Report } from '@tearbar/protocol';
import type { JournalFile, Write } from './journal-file';

/** In a busy store some ticket starts within this, and its commit then serves for all. */
const COMMIT_MS = 100;

/** Reports that the server has not yet recorded. Each is stored with the change that it tells of. */
export class Outbox {
  onReport: (report: Report) => void = () => undefined;
  private readonly reports = new Map<number, Report>();
  private readonly uncommitted = new Map<number, Report>();
  private last = 0;

  constructor(private readonly disk: JournalFile) {
    disk.onCommit = () => {
      for (const [number, report] of this.uncommitted) {
        this.uncommitted.delete(number);
        this.add(number, report);
      }
    };
    for (const { key, value } of disk.list<Report>('outbox')) {
      this.last = Number(key[1]);
      this.reports.set(this.last, value);
    }
  }

  /** For what may only happen once it is on disk. If the disk refuses, nothing is reported. */
  commitThenReport(reports: Report[], writes: Write[]): boolean {
    const numbered = reports.map((report) => ({ number: ++this.last, report }));
    const entries = numbered.map(({ number, report }): Write => [['outbox', number], report]);
    if (!this.disk.commit(...entries, ...writes)) return false;
    for (const { number, report } of numbered) this.add(number, report);
    return true;
  }

  /** For what may go ahead, but is reported only once it is on disk. */
  reportAfterCommit(report: Report, ...writes: Write[]): void {
    this.uncommitted.set(this.defer(report, writes), report);
  }

  /** For what has already happened. It is reported from memory even if the disk refuses. */
  reportNow(report: Report, ...writes: Write[]): void {
    this.add(this.defer(report, writes), report);
  }

  mentions(job: string): boolean {
    return [...this.reports.values(), ...this.uncommitted.values()].some(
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
