import { randomUUID } from 'node:crypto';
import type { Report } from '@tearbar/protocol';
import type { Journal } from '../journal/journal';
import type { Sender } from './broker-connection';

const REPEAT_MS = 3000;
/** Progress waits this long for its ticket to end, so that the server records the whole story at once. */
const PROGRESS_MS = 100;

/** Sends the outbox, one batch at a time, each until its receipt. */
export class ReportSender {
  private delayed: NodeJS.Timeout | undefined;
  private batch: { id: string; reports: Map<number, Report>; sentAt: number } | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly sender: Sender,
  ) {}

  get idle(): boolean {
    return this.journal.outbox.head().size === 0;
  }

  flush(): void {
    if (this.batch && performance.now() - this.batch.sentAt < REPEAT_MS) return;
    if (this.batch && this.sender.isSending('reports')) return;
    // A repeat keeps its id and its reports, so that a slow receipt for the first still counts.
    const reports = this.batch?.reports ?? this.due();
    if (reports.size > 0) {
      const id = this.batch?.id ?? randomUUID();
      this.batch = { id, reports, sentAt: performance.now() };
      this.sender.send({ type: 'reports', batch: id, reports: [...reports.values()] });
    } else if (!this.idle) {
      this.delayed ??= setTimeout(() => {
        this.delayed = undefined;
        this.flush();
      }, PROGRESS_MS).unref();
    }
  }

  receipt(batch: string): void {
    if (this.batch?.id !== batch) return;
    this.journal.outbox.remove(this.batch.reports.keys());
    this.restart();
  }

  restart(): void {
    this.batch = undefined;
    this.flush();
  }

  private due(): Map<number, Report> {
    const head = [...this.journal.outbox.head()];
    const now = this.journal.clock.now();
    const isDue = (report: Report): boolean =>
      isOutcome(report) || Math.abs(now - report.at) >= PROGRESS_MS;
    const jobs = new Set(head.flatMap(([, report]) => (isDue(report) ? report.job : [])));
    return new Map(head.filter(([, { job }]) => jobs.has(job)));
  }
}

const isOutcome = ({ state }: Report): boolean => state !== 'delivered' && state !== 'printing';
