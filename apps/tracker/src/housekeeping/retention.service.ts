import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { type Log, Outage, repeat, type Repeating } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { TrackerSettings } from '../settings';
import { RetentionRepository } from './retention.repository';

const LONGEST_PAUSE_SECONDS = 60;
const IDEMPOTENCY_KEY_SECONDS = 48 * 3600;
/** Two years and a month, so that a year can be compared with the one before. */
const REPORT_SECONDS = 762 * 86_400;

/** Erases customers' data and prunes history. An unfinished job is never touched. */
@Injectable()
export class RetentionService implements OnModuleInit, OnModuleDestroy {
  private running?: Repeating;
  private readonly stopping = new AbortController();

  constructor(
    private readonly repository: RetentionRepository,
    private readonly settings: TrackerSettings,
    @Inject(LOG) private readonly log: Log,
  ) {}

  onModuleInit(): void {
    const outage = new Outage(this.log, 'Erasing old data');
    const seconds = Math.min(LONGEST_PAUSE_SECONDS, this.settings.retention.contents || 1);
    this.running = repeat(seconds * 1000, () => outage.attempt(() => this.sweep()));
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    await this.running?.stop();
  }

  private sweep(): Promise<void> {
    const { retention } = this.settings;
    const reports = Math.max(REPORT_SECONDS, retention.history);
    const seconds = { ...retention, reports, idempotency: IDEMPOTENCY_KEY_SECONDS, none: 0 };
    return this.repository.applyRules(seconds, this.stopping.signal);
  }
}
