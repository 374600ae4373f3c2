import { NotificationSettings } from '@tearbar/notifications';
import { AlertsController } from '../alerts/alerts.controller';
import type { Feature } from '../feature';
import { PaperController } from '../paper/paper.controller';
import { StatsController } from '../stats/stats.controller';
import { DeliveriesController } from '../webhooks/deliveries.controller';
import { WebhooksController } from '../webhooks/webhooks.controller';
import { WebhooksService } from '../webhooks/webhooks.service';
import { EventsController } from './events.controller';
import { Feed } from './feed';
import { Streams } from './streams';

export const watching: Feature = {
  controllers: [
    EventsController,
    WebhooksController,
    DeliveriesController,
    AlertsController,
    PaperController,
    StatsController,
  ],
  providers: [
    { provide: NotificationSettings, useFactory: () => new NotificationSettings() },
    Feed,
    Streams,
    WebhooksService,
  ],
};
