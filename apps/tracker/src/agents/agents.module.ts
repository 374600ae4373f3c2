import { Module } from '@nestjs/common';
import { CommandsModule } from '../commands/commands.module';
import { DiscoveryModule } from '../discovery/discovery.module';
import { TransfersModule } from '../transfers/transfers.module';
import { AgentMessageHandler } from './agent-message-handler';
import { HandshakeRepository } from './handshake.repository';
import { HandshakeService } from './handshake.service';

@Module({
  imports: [CommandsModule, DiscoveryModule, TransfersModule],
  providers: [AgentMessageHandler, HandshakeService, HandshakeRepository],
})
export class AgentsModule {}
