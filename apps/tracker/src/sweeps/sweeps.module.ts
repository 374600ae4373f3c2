import { Module } from '@nestjs/common';
import { CommandsModule } from '../commands/commands.module';
import { DiscoveryModule } from '../discovery/discovery.module';
import { TransfersModule } from '../transfers/transfers.module';
import { DeadlineSweep } from './deadline-sweep';
import { DeadlinesRepository } from './deadlines.repository';
import { FailoverSweep } from './failover-sweep';
import { FailoverRepository } from './failover.repository';
import { UnansweredOfferSweep } from './unanswered-offer-sweep';
import { UnansweredOfferRepository } from './unanswered-offer.repository';
import { PollerSweep } from './poller-sweep';
import { PollerRepository } from './poller.repository';
import { Sweeper } from './sweeper';
import { TableStatisticsRepository } from './table-statistics.repository';

@Module({
  imports: [CommandsModule, DiscoveryModule, TransfersModule],
  providers: [
    Sweeper,
    DeadlineSweep,
    DeadlinesRepository,
    FailoverSweep,
    FailoverRepository,
    PollerSweep,
    PollerRepository,
    UnansweredOfferSweep,
    UnansweredOfferRepository,
    TableStatisticsRepository,
  ],
})
export class SweepsModule {}
