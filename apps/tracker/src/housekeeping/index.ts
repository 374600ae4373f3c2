import type { Provider } from '@nestjs/common';
import { JobTelemetryRepository } from './job-telemetry.repository';
import { JobTelemetryService } from './job-telemetry.service';
import { RetentionRepository } from './retention.repository';
import { RetentionService } from './retention.service';

export const housekeeping: Provider[] = [
  RetentionService,
  RetentionRepository,
  JobTelemetryService,
  JobTelemetryRepository,
];
