import { Module } from '@nestjs/common';
import { RenderingModule } from '@tearbar/rendering';
import { StationsModule } from '../stations/stations.module';
import { TemplatesModule } from '../templates/templates.module';
import { BacklogService } from './backlog.service';
import { IdempotencyService } from './idempotency';
import { JobContentService } from './job-content.service';
import { JobHistoryRepository } from './job-history.repository';
import { JobViewService } from './job-view.service';
import { JobWaitService } from './job-wait.service';
import { JobsController } from './jobs.controller';
import { JobsService } from './jobs.service';
import { MoveController } from './move.controller';
import { MoveService } from './move.service';
import { LostTicketsService } from './lost-tickets.service';
import { SubmissionService } from './submission.service';

@Module({
  imports: [RenderingModule, StationsModule, TemplatesModule],
  controllers: [JobsController, MoveController],
  providers: [
    JobHistoryRepository,
    JobsService,
    BacklogService,
    JobContentService,
    IdempotencyService,
    JobViewService,
    SubmissionService,
    JobWaitService,
    MoveService,
    LostTicketsService,
  ],
  exports: [
    JobsService,
    JobContentService,
    IdempotencyService,
    JobViewService,
    SubmissionService,
    JobWaitService,
    LostTicketsService,
  ],
})
export class JobsModule {}
