import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { JobsModule } from '../jobs/jobs.module';
import { AlertsController } from './alerts.controller';
import { AlertsService } from './alerts.service';
import { FaultsModule } from './faults.module';
import { RefusalsService } from './refusals.service';

@Module({
  imports: [AccessModule, FaultsModule, JobsModule],
  controllers: [AlertsController],
  providers: [AlertsService, RefusalsService],
})
export class AlertsModule {}
