import type { Provider } from '@nestjs/common';
import { NotificationSettings } from '@tearbar/notifications';
import { Alerts } from './alerts';
import { Follower } from './follower';
import { Sender } from './sender';

export const notifications: Provider[] = [
  { provide: NotificationSettings, useFactory: () => new NotificationSettings() },
  Alerts,
  Follower,
  Sender,
];
