import { Module } from '@nestjs/common';
import { Press } from '@tearbar/rendering';
import { JobsModule } from '../jobs/jobs.module';
import { ActionsController } from './actions.controller';
import { ActionsRepository } from './actions.repository';
import { ActionsService } from './actions.service';
import { PrintersController } from './printers.controller';
import { PrintersService } from './printers.service';

@Module({
  imports: [JobsModule],
  controllers: [PrintersController, ActionsController],
  providers: [PrintersService, ActionsService, ActionsRepository, Press],
  exports: [PrintersService],
})
export class PrintersModule {}
