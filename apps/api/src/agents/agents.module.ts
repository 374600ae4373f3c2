import { Module } from '@nestjs/common';
import { AgentsController } from './agents.controller';
import { AgentsService } from './agents.service';
import { EnrolmentController } from './enrolment.controller';

@Module({
  controllers: [AgentsController, EnrolmentController],
  providers: [AgentsService],
  exports: [AgentsService],
})
export class AgentsModule {}
