import type { Provider } from '@nestjs/common';
import { Retention } from './retention';
import { Trail } from './trail';

export const housekeeping: Provider[] = [Retention, Trail];
