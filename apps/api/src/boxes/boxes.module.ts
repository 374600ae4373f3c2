import { Module } from '@nestjs/common';
import { AgentsModule } from '../agents/agents.module';
import { BoxesController } from './boxes.controller';
import { BoxesService } from './boxes.service';
import { CommandsController } from './commands.controller';
import { CommandsService } from './commands.service';
import { RolloutsController } from './rollouts.controller';
import { RolloutsService } from './rollouts.service';

@Module({
  imports: [AgentsModule],
  controllers: [BoxesController, CommandsController, RolloutsController],
  providers: [BoxesService, CommandsService, RolloutsService],
})
export class BoxesModule {}
