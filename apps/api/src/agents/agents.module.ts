import { Module } from '@nestjs/common';
import { AgentsController } from './agents.controller';
import { EnrolmentController } from './enrolment.controller';

@Module({
  controllers: [AgentsController, EnrolmentController],
})
export class AgentsModule {}
