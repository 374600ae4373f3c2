import { Module } from '@nestjs/common';
import { Press } from '@tearbar/rendering';
import { StationsModule } from '../stations/stations.module';
import { TemplatesModule } from '../templates/templates.module';
import { Admission } from './admission';
import { BacklogService } from './backlog.service';
import { IdempotencyService } from './idempotency';
import { JobContentService } from './job-content.service';
import { JobViewService } from './job-view.service';
import { JobWaitService } from './job-wait.service';
import { JobsController } from './jobs.controller';
import { SubmissionService } from './submission.service';

@Module({
  imports: [StationsModule, TemplatesModule],
  controllers: [JobsController],
  providers: [
    Admission,
    BacklogService,
    JobContentService,
    IdempotencyService,
    JobViewService,
    SubmissionService,
    JobWaitService,
    Press,
  ],
  exports: [
    JobContentService,
    IdempotencyService,
    JobViewService,
    SubmissionService,
    JobWaitService,
  ],
})
export class JobsModule {}
