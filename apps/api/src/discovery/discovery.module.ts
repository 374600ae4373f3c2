import { Module } from '@nestjs/common';
import { DiscoveryController } from './discovery.controller';
import { DownloadsController } from './downloads.controller';

@Module({
  controllers: [DiscoveryController, DownloadsController],
})
export class DiscoveryModule {}
