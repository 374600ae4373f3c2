import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Batcher, repeat, type Repeating } from '@tearbar/runtime';
import { ApiSettings } from '../settings';

/** How long the jobs that other replicas accept can go uncounted. */
const RECOUNT_MS = 2000;

const count = (condition: string): string => `
  SELECT printer_id, count(*) AS jobs FROM jobs
  WHERE finished_at IS NULL AND ${condition} GROUP BY printer_id`;
const COUNT_ALL = count('true');
const COUNT_SOME = count('printer_id = ANY($1)');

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
    const counts = await this.count(COUNT_SOME, printers);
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

  /** Recent jobs may not be stored yet, so they are added again: too high a sum only costs a query. */
  private async recountAll(): Promise<void> {
    const before = this.admitted.splice(0);
    const counts = await this.count(COUNT_ALL);
    for (const printer of [...before, ...this.admitted])
      counts.set(printer, (counts.get(printer) ?? 0) + 1);
    this.estimates = counts;
  }

  private async count(statement: string, ...values: unknown[]): Promise<Map<string, number>> {
    const rows = await this.database.query<{ printerId: string; jobs: number }>(
      statement,
      ...values,
    );
    return new Map(rows.map(({ printerId, jobs }) => [printerId, jobs]));
  }
}
