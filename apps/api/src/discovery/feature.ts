import type { Feature } from '../feature';
import { DiscoveryController } from './discovery.controller';
import { DownloadsController } from './downloads.controller';

export const discovery: Feature = {
  controllers: [DiscoveryController, DownloadsController],
  providers: [],
};
