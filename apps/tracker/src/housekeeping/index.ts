import type { Provider } from '@nestjs/common';

export const housekeeping: Provider[] = [];
