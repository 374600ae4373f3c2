import { Module } from '@nestjs/common';
import { AddressesModule } from '../addresses/addresses.module';
import { JobsModule } from '../jobs/jobs.module';
import { EposController } from './epos.controller';
import { EposService } from './epos.service';
import { OutcomeService } from './outcome.service';

@Module({
  imports: [AddressesModule, JobsModule],
  controllers: [EposController],
  providers: [EposService, OutcomeService],
})
export class EposModule {}
