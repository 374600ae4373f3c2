import { Module } from '@nestjs/common';
import { ChannelSettings } from '@tearbar/channels';
import { DeliveriesModule } from '../deliveries/deliveries.module';
import { ChannelsController } from './channels.controller';
import { ChannelsService } from './channels.service';

@Module({
  imports: [DeliveriesModule],
  controllers: [ChannelsController],
  providers: [
    ChannelsService,
    { provide: ChannelSettings, useFactory: () => new ChannelSettings() },
  ],
})
export class ChannelsModule {}
