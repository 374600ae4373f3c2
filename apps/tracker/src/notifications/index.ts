import type { Provider } from '@nestjs/common';

export const notifications: Provider[] = [];
