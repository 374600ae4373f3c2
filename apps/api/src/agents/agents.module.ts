import { Module } from '@nestjs/common';
import { AgentPackage } from './agent-package';
import { AgentsController } from './agents.controller';
import { AgentsService } from './agents.service';
import { EnrolmentController } from './enrolment.controller';
import { NetworkController } from './network.controller';

@Module({
  controllers: [AgentsController, EnrolmentController, NetworkController],
  providers: [AgentsService, AgentPackage],
  exports: [AgentsService, AgentPackage],
})
export class AgentsModule {}
