import { Module } from '@nestjs/common';
import { AgentsModule } from '../agents/agents.module';
import { DiscoveryController } from './discovery.controller';
import { DiscoveryService } from './discovery.service';
import { DownloadsController } from './downloads.controller';

@Module({
  imports: [AgentsModule],
  controllers: [DiscoveryController, DownloadsController],
  providers: [DiscoveryService],
})
export class DiscoveryModule {}
