import { Module } from '@nestjs/common';
import { RenderingModule } from '@tearbar/rendering';
import { JobsModule } from '../jobs/jobs.module';
import { ActionsController } from './actions.controller';
import { ActionsRepository } from './actions.repository';
import { ActionsService } from './actions.service';
import { PollUrlsService } from './poll-urls.service';
import { PrintersController } from './printers.controller';
import { PrintersService } from './printers.service';

@Module({
  imports: [RenderingModule, JobsModule],
  controllers: [PrintersController, ActionsController],
  providers: [PrintersService, PollUrlsService, ActionsService, ActionsRepository],
  exports: [PrintersService, ActionsService],
})
export class PrintersModule {}
