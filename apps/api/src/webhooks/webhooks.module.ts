import { Module } from '@nestjs/common';
import { WebhookSettings } from '@tearbar/webhooks';
import { DeliveriesController } from './deliveries.controller';
import { WebhooksController } from './webhooks.controller';
import { WebhooksService } from './webhooks.service';

@Module({
  controllers: [WebhooksController, DeliveriesController],
  providers: [
    WebhooksService,
    { provide: WebhookSettings, useFactory: () => new WebhookSettings() },
  ],
})
export class WebhooksModule {}
