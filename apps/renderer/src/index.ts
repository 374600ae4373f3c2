import { Module } from '@nestjs/common';
import { RenderService } from '@tearbar/rendering';
import { type Services, startRole } from '@tearbar/services';
import { QueuedJobRepository } from './queued-job.repository';
import { RendererService } from './renderer.service';
import { UnrenderedJobSweep } from './unrendered-job-sweep';
import { TaskConsumer } from './task-consumer';

@Module({
  providers: [
    TaskConsumer,
    UnrenderedJobSweep,
    RendererService,
    QueuedJobRepository,
    RenderService,
  ],
})
class RendererModule {}

export function startRenderer(services: Services): Promise<() => Promise<void>> {
  return startRole(services, RendererModule);
}
