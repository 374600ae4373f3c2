import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import { Press } from '@tearbar/rendering';
import { Authenticator } from './access/authenticator';
import { AccessGuard } from './access/guard';
import { AgentsController } from './agents/agents.controller';
import { EnrolmentController } from './agents/enrolment.controller';
import { AssetsController } from './assets/assets.controller';
import { HealthController } from './health/health.controller';
import { ProblemFilter } from './http/problem-filter';
import { SchemaPipe } from './http/validation';
import { Idempotency } from './jobs/idempotency';
import { JobViews } from './jobs/job-views';
import { JobsController } from './jobs/jobs.controller';
import { Submissions } from './jobs/submissions';
import { Waiter } from './jobs/waiter';
import { KeysController } from './keys/keys.controller';
import { PreviewsController } from './previews/previews.controller';
import { ActionsController } from './printers/actions.controller';
import { PrintersController } from './printers/printers.controller';
import { PrintersService } from './printers/printers.service';
import { ProfilesController } from './profiles/profiles.controller';
import { StoresController } from './stores/stores.controller';
import { Admission } from './access/admission';
import { discovery } from './discovery/feature';
import { watching } from './events/feature';
import { operations } from './operations/feature';
import { ordering } from './orders/feature';
import { site } from './site/feature';

const features = [ordering, watching, discovery, operations, site];

@Module({
  controllers: [
    JobsController,
    PreviewsController,
    PrintersController,
    ActionsController,
    StoresController,
    AgentsController,
    EnrolmentController,
    ProfilesController,
    AssetsController,
    KeysController,
    HealthController,
    ...features.flatMap(({ controllers }) => controllers),
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_PIPE, useClass: SchemaPipe },
    { provide: APP_FILTER, useClass: ProblemFilter },
    Admission,
    Authenticator,
    Idempotency,
    JobViews,
    Press,
    PrintersService,
    Submissions,
    Waiter,
    ...features.flatMap(({ providers }) => providers),
  ],
})
export class ApiModule {}
