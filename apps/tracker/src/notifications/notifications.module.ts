import { Module } from '@nestjs/common';
import { AlertSettings } from '@tearbar/alerts';
import { ChannelSettings } from '@tearbar/channels';
import { WebhookSettings } from '@tearbar/webhooks';
import { HousekeepingModule } from '../housekeeping/housekeeping.module';
import { AlertSweep } from './alert-sweep';
import { EventConsumer } from './event-consumer';
import { DeliverySender } from './delivery-sender';
import { DeliveryWorker } from './delivery-worker';
import { DeliveryRepository } from './delivery.repository';
import { NoticeService } from './notice.service';
import { NotificationService } from './notification.service';

@Module({
  imports: [HousekeepingModule],
  providers: [
    { provide: AlertSettings, useFactory: () => new AlertSettings() },
    { provide: WebhookSettings, useFactory: () => new WebhookSettings() },
    { provide: ChannelSettings, useFactory: () => new ChannelSettings() },
    AlertSweep,
    NotificationService,
    NoticeService,
    DeliveryRepository,
    DeliverySender,
    EventConsumer,
    DeliveryWorker,
  ],
})
export class NotificationsModule {}
