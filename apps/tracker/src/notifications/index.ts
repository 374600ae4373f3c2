import type { Provider } from '@nestjs/common';
import { AlertSettings } from '@tearbar/alerts';
import { WebhookSettings } from '@tearbar/webhooks';
import { Alerts } from './alerts';
import { Follower } from './follower';
import { DeliveryWorker } from './delivery-worker';

export const notifications: Provider[] = [
  { provide: AlertSettings, useFactory: () => new AlertSettings() },
  { provide: WebhookSettings, useFactory: () => new WebhookSettings() },
  Alerts,
  Follower,
  DeliveryWorker,
];
