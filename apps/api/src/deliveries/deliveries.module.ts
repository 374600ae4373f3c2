import { Module } from '@nestjs/common';
import { WebhookSettings } from '@tearbar/webhooks';
import { DeliveriesService } from './deliveries.service';
import { ReceiverRules } from './receiver-rules';

/** What webhooks and channels share. */
@Module({
  providers: [
    DeliveriesService,
    ReceiverRules,
    { provide: WebhookSettings, useFactory: () => new WebhookSettings() },
  ],
  exports: [DeliveriesService, ReceiverRules, WebhookSettings],
})
export class DeliveriesModule {}
