import type { Provider } from '@nestjs/common';
import { AlertSettings } from '@tearbar/alerts';
import { WebhookSettings } from '@tearbar/webhooks';
import { AlertSweep } from './alert-sweep';
import { EventConsumer } from './event-consumer';
import { DeliveryWorker } from './delivery-worker';

export const notifications: Provider[] = [
  { provide: AlertSettings, useFactory: () => new AlertSettings() },
  { provide: WebhookSettings, useFactory: () => new WebhookSettings() },
  AlertSweep,
  EventConsumer,
  DeliveryWorker,
];
