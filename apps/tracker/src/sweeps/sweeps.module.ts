import { Module } from '@nestjs/common';
import { DiscoveryModule } from '../discovery/discovery.module';
import { TransfersModule } from '../transfers/transfers.module';
import { DeadlineSweep } from './deadline-sweep';
import { DeadlinesRepository } from './deadlines.repository';
import { FailoverSweep } from './failover-sweep';
import { FailoverRepository } from './failover.repository';
import { StrandedSweep } from './stranded-sweep';
import { StrandedRepository } from './stranded.repository';
import { Sweeper } from './sweeper';
import { TableStatisticsRepository } from './table-statistics.repository';

@Module({
  imports: [DiscoveryModule, TransfersModule],
  providers: [
    Sweeper,
    DeadlineSweep,
    DeadlinesRepository,
    FailoverSweep,
    FailoverRepository,
    StrandedSweep,
    StrandedRepository,
    TableStatisticsRepository,
  ],
})
export class SweepsModule {}
