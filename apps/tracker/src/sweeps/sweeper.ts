import { Inject, Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { type Log, Outage, repeat, type Repeating } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { CommandsService } from '../commands/commands.service';
import { DiscoveryService } from '../discovery/discovery.service';
import { DeadlineSweep } from './deadline-sweep';
import { FailoverSweep } from './failover-sweep';
import { PollerSweep } from './poller-sweep';
import { TableStatisticsRepository } from './table-statistics.repository';
import { UnansweredOfferSweep } from './unanswered-offer-sweep';
import { TransferRepository } from '../transfers/transfer.repository';

const SECOND = 1000;

/**
 * Runs the work that no message triggers. Each sweep reads the database and applies events that are
 * harmless when repeated, so any number of trackers can sweep at once.
 */
@Injectable()
export class Sweeper implements OnModuleInit, OnModuleDestroy {
  private running: Repeating[] = [];

  constructor(
    private readonly deadlines: DeadlineSweep,
    private readonly failover: FailoverSweep,
    private readonly pollers: PollerSweep,
    private readonly unanswered: UnansweredOfferSweep,
    private readonly transfers: TransferRepository,
    private readonly discovery: DiscoveryService,
    private readonly commands: CommandsService,
    private readonly statistics: TableStatisticsRepository,
    @Inject(LOG) private readonly log: Log,
  ) {}

  onModuleInit(): void {
    this.every(SECOND / 2, 'Keeping deadlines', () => this.deadlines.sweep());
    this.every(SECOND, 'Failing over', () => this.failover.sweep());
    this.every(SECOND, 'Watching printers that poll', () => this.pollers.sweep());
    this.every(SECOND, 'Resuming jobs', () => this.unanswered.sweep());
    this.every(5 * SECOND, 'Deleting finished transfers', () => this.transfers.deleteFinished());
    this.every(SECOND, 'Asking for searches', () => this.discovery.requestSearches());
    this.every(SECOND, 'Sending commands to agents', () => this.commands.sweep());
    this.every(3 * SECOND, 'Advancing rollouts', () => this.commands.advanceRollouts());
    this.every(SECOND, 'Analyzing tables', () => this.statistics.analyzeGrownTables());
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.running.map((sweep) => sweep.stop()));
  }

  private every(ms: number, subject: string, sweep: () => Promise<void>): void {
    const outage = new Outage(this.log, subject);
    this.running.push(repeat(ms, () => outage.attempt(sweep)));
  }
}
