import { Press } from '@tearbar/rendering';
import { type Services, startRole } from '@tearbar/services';
import { Renderer } from './renderer';
import { Unrendered } from './unrendered';
import { TaskWorker } from './worker';

export function startRenderer(services: Services): Promise<() => Promise<void>> {
  return startRole(services, [TaskWorker, Renderer, Unrendered, Press]);
}
