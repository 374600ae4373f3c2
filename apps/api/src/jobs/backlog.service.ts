import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Batcher, repeat, type Repeating } from '@tearbar/runtime';
import { Problem } from '../http/problem';
import { ApiSettings } from '../settings';

/** How long the jobs that other replicas accept can go uncounted. */
const RECOUNT_MS = 2000;

/**
 * Caps each printer's unfinished jobs. It adds what it admits to the last count, and asks the
 * database only when that sum reaches the cap, so the cap costs an ordinary job nothing.
 */
@Injectable()
export class BacklogService implements OnModuleInit, OnModuleDestroy {
  private estimates = new Map<string, number>();
  /** The printers of the jobs admitted since the last count began. */
  private readonly admitted: string[] = [];
  private recounting?: Repeating;
  private readonly recounts = new Batcher(async (printers: string[]) => {
    const counts = await this.count(printers);
    for (const printer of printers) this.estimates.set(printer, counts.get(printer) ?? 0);
    return undefined;
  });

  constructor(
    private readonly database: Database,
    private readonly settings: ApiSettings,
  ) {}

  onModuleInit(): void {
    this.recounting = repeat(RECOUNT_MS, () => this.recountAll().catch(() => undefined));
  }

  async onModuleDestroy(): Promise<void> {
    await this.recounting?.stop();
  }

  /** Takes a place for one job, if there is one. */
  async reserve(printer: string): Promise<boolean> {
    const { maxBacklog } = this.settings;
    if ((this.estimates.get(printer) ?? 0) >= maxBacklog) await this.recounts.add(printer);
    const jobs = this.estimates.get(printer) ?? 0;
    if (jobs >= maxBacklog) return false;
    this.estimates.set(printer, jobs + 1);
    this.admitted.push(printer);
    return true;
  }

  refusal(printer: string): Problem {
    const detail =
      `Printer "${printer}" has ${this.settings.maxBacklog} unfinished jobs, which is the ` +
      'limit. It takes more when some have printed, expired or been canceled.';
    return new Problem(429, 'backlog-full', detail, undefined, { 'retry-after': '10' });
  }

  /** Recent jobs may not be stored yet, so they are added again: too high a sum only costs a query. */
  private async recountAll(): Promise<void> {
    const before = this.admitted.splice(0);
    const counts = await this.count();
    for (const printer of [...before, ...this.admitted])
      counts.set(printer, (counts.get(printer) ?? 0) + 1);
    this.estimates = counts;
  }

  private async count(printers?: string[]): Promise<Map<string, number>> {
    const rows = await this.database.prisma.job.groupBy({
      by: 'printerId',
      where: { finishedAt: null, printerId: { in: printers } },
      _count: true,
    });
    return new Map(rows.map(({ printerId, _count }) => [printerId, _count]));
  }
}
