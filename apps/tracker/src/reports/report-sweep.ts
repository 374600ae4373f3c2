import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { addEndingsToTotals } from '@tearbar/reports';
import { type Log, Outage, repeat, type Repeating } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { WeeklyReportService } from './weekly-report.service';

/** Reports are right without the totals being up to date. Those only make them quick. */
const EVERY_MS = 5000;

/** Keeps the totals of tickets, and sends the weekly reports. */
@Injectable()
export class ReportSweep implements OnModuleInit, OnModuleDestroy {
  private running: Repeating[] = [];
  private stopping = false;

  constructor(
    private readonly database: Database,
    private readonly weekly: WeeklyReportService,
    @Inject(LOG) private readonly log: Log,
  ) {}

  onModuleInit(): void {
    const totalling = new Outage(this.log, 'Totalling tickets');
    const mailing = new Outage(this.log, 'Making weekly reports');
    this.running = [
      repeat(EVERY_MS, () => totalling.attempt(() => this.total())),
      repeat(EVERY_MS, () => mailing.attempt(() => this.weekly.queueDue(() => this.stopping))),
    ];
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.running.map((each) => each.stop()));
  }

  private async total(): Promise<void> {
    for (let more = true; more && !this.stopping;) more = await addEndingsToTotals(this.database);
  }
}
