import { Module } from '@nestjs/common';
import { JobTelemetryRepository } from './job-telemetry.repository';
import { JobTelemetryService } from './job-telemetry.service';
import { RetentionRepository } from './retention.repository';
import { RetentionService } from './retention.service';

@Module({
  providers: [RetentionService, RetentionRepository, JobTelemetryService, JobTelemetryRepository],
  exports: [JobTelemetryService],
})
export class HousekeepingModule {}
