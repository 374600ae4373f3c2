import { Module } from '@nestjs/common';
import { AgentPackage } from './agent-package';
import { AgentsController } from './agents.controller';
import { AgentsService } from './agents.service';
import { EnrolmentController } from './enrolment.controller';

@Module({
  controllers: [AgentsController, EnrolmentController],
  providers: [AgentsService, AgentPackage],
  exports: [AgentsService, AgentPackage],
})
export class AgentsModule {}
