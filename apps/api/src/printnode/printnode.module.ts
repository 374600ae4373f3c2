import { Module } from '@nestjs/common';
import { DeliveriesModule } from '../deliveries/deliveries.module';
import { JobsModule } from '../jobs/jobs.module';
import { WebhooksModule } from '../webhooks/webhooks.module';
import { AccountController } from './account.controller';
import { AccountService } from './account.service';
import { FilesService } from './files.service';
import { PrintNodeHooks } from './http/hooks';
import { PrintJobSubmissionService } from './print-job-submission.service';
import { PrintJobsController } from './print-jobs.controller';
import { PrintJobsService } from './print-jobs.service';
import { PrintNodePrintersController } from './printers.controller';
import { PrintNodePrintersService } from './printers.service';
import { PrintNodeIdRepository } from './printnode-id.repository';
import { PrintNodeWebhooksController } from './webhooks.controller';
import { PrintNodeWebhooksService } from './webhooks.service';

/** PrintNode's API, under `/printnode`, for apps that were written against it. */
@Module({
  imports: [JobsModule, WebhooksModule, DeliveriesModule],
  controllers: [
    AccountController,
    PrintNodePrintersController,
    PrintJobsController,
    PrintNodeWebhooksController,
  ],
  providers: [
    AccountService,
    FilesService,
    PrintJobSubmissionService,
    PrintJobsService,
    PrintNodeHooks,
    PrintNodeIdRepository,
    PrintNodePrintersService,
    PrintNodeWebhooksService,
  ],
})
export class PrintNodeModule {}
